#pragma once

#include "reports/json.hpp"
#include "spec/audit.hpp"
#include "spec/labels/serial_range.hpp"
#include "station/workflows/tables/table_file.hpp"

// A lot may know the serials of all its modules, so that one which was never tested can be traced.
namespace oledqc {

class Database;

struct SerialSources {
  std::vector<std::string> ranges;  ///< Each has ranges like A0001..A0810 or single serials, with commas between them.
  std::optional<std::string> packing_list;  ///< These are a file's bytes.
  std::string file_name;
  TableOptions table;
};

/// Reads the serials of the lot with this id. Throws InputError.
SerialList read_serials(const SerialSources& sources, const std::string& lot_name);

/// Gives the lot's serials, or else those of the lot that it was made from. It is empty if none are known.
SerialList serial_list_of(Database& db, const Lot& lot);

/// Tells whether the lot's serials are known, and this is none of them.
bool is_unlisted(Database& db, const Lot& lot, const std::string& serial);

/// Lists the serials that stand as defective in another lot of the product. A new lot id must not wash a module clean.
std::vector<std::string> failed_elsewhere(Database& db, const Lot& lot, const SerialList& serials);

/// Stores the serials in place of any earlier ones, and returns what to warn of. `entry` says who gives them, and why.
/// Throws InputError if that would stretch a decided lot over other modules.
std::vector<Message> record_serials(Database& db, const Lot& lot, const SerialList& serials, AuditEntry entry);

/// Gives the count and the first ranges, or null.
Json serials_json(const SerialList& serials);

}  // namespace oledqc
