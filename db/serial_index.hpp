#pragma once

#include <cstdint>
#include <string>
#include <vector>

// Modules are found here by any part of their serial's key.
namespace oledqc {

class Database;

/// Call it in the transaction that adds the run. It does its work only now and then.
void index_serial_of(Database& db, std::int64_t run_id);
/// Indexes the runs that a migration has found.
void index_earlier_serials(Database& db);

struct FoundSerial {
  std::string serial;
  std::vector<std::string> lots;  ///< It has been tested in these. A module of a study may have none.
};

/// Lists up to `most` modules whose key has `part` in it: first the one whose key it is, and then the newest.
std::vector<FoundSerial> serials_containing(Database& db, const std::string& part, std::size_t most);

}  // namespace oledqc
