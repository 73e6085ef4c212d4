#include "station/workflows/records/sync.hpp"

#include "base/text.hpp"
#include "db/central/sync.hpp"

namespace oledqc {

void check_central_address(const std::string& address) { Postgres::check_address(address); }

CentralLink::CentralLink(SyncChoice choice, SyncWatch watch) : choice_(std::move(choice)) {
  for (std::string& lot : choice_.lots) lot = checked_label(lot, "lot id");
  central_ = std::make_shared<Postgres>(choice_.address, std::move(watch));
}

SyncCounts CentralLink::sync(Database& db) {
  return synchronise(db, *central_, {.office = choice_.office, .lots = choice_.lots});
}

SyncState sync_progress(Database& db) { return sync_state(db); }

}  // namespace oledqc
