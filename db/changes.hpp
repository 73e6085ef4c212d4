#pragma once

#include <set>

#include "db/ledger.hpp"

// Only one program writes at a time, so the links are in the order of their commits, and a reader misses none.
namespace oledqc {

/// One record, as a link of this file's hash chain.
struct Change {
  std::int64_t link = 0;
  std::string cursor;
  std::string uid;
  Record record;
  std::int64_t id = 0;
  std::string station;  ///< It is empty if this station made the record.
  std::optional<std::int64_t> lot_id;
  std::optional<std::int64_t> study_id;
};

/// Names the chain as it was at that link, so that a file which was restored from an earlier backup does not know it.
std::string cursor_at(Database& db, std::int64_t link);
/// It is empty if this file's chain has no such cursor.
std::optional<std::int64_t> link_of_cursor(Database& db, const std::string& cursor);

/// Lists the next results, reviews, voidings, audit entries, calibrations, studies and events of studies. Every other
/// record comes with one of those.
std::vector<Change> changes_after(Database& db, std::int64_t link, std::int64_t most);

/// Makes these the webhooks. A new one starts where the least advanced of those that it replaces had got to, so that
/// correcting an address loses nothing. If it replaces none, it starts at the present end of the chain.
void choose_webhooks(Database& db, const std::set<std::string>& addresses);
/// Gives the cursor up to which a chosen webhook has been told.
std::string webhook_cursor(Database& db, const std::string& address);
void set_webhook_cursor(Database& db, const std::string& address, const std::string& cursor);

}  // namespace oledqc
