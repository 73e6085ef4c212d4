#include "db/central/lost_failures.hpp"

#include "db/central/layout.hpp"
#include "db/conflicts.hpp"
#include "db/lots.hpp"

namespace oledqc {
namespace {

/// Gives the id of the last run that was made here for the lot before that moment. It is empty if there is none.
std::string own_run_before(Database& db, const Lot& lot, const std::string& moment) {
  Query row = db.query(
      "SELECT record_ids.uid FROM runs CROSS JOIN record_ids ON record = 'run' AND record_id = id "
      "WHERE lot_id = ? AND station IS NULL AND moment < ? ORDER BY link DESC LIMIT 1",
      lot.id, moment);
  return row.next() ? row.text("uid") : "";
}

/// A backup from before the first sync has no station, and is known by the lots that it has opened.
std::vector<std::string> senders_of_own_lots(Database& db, Postgres& central) {
  ArrayText lots;
  for (Query row = db.query("SELECT uid FROM record_ids WHERE record = 'lot' AND station IS NULL"); row.next();)
    lots.add(row.text("uid"));
  const Rows rows = central.run("SELECT DISTINCT station FROM records WHERE id = ANY ($1)", {lots.text()});
  std::vector<std::string> stations;
  stations.reserve(rows.size());
  for (int i = 0; i < rows.size(); ++i) stations.push_back(rows.text(i, "station"));
  return stations;
}

}  // namespace

void check_lost_failures(Database& db, Postgres& central, const std::string& former_station) {
  const std::vector<std::string> stations =
      former_station.empty() ? senders_of_own_lots(db, central) : std::vector{former_station};
  if (stations.empty()) return;
  const Rows failures = central.run(
      "SELECT DISTINCT ON (lot) lot, run, serial, moment FROM module_results JOIN records ON records.id = run "
      "WHERE station = ANY ($1) AND verdict = 'fail' AND NOT voided ORDER BY lot, moment DESC",
      {array_of(stations)});
  for (int i = 0; i < failures.size(); ++i) {
    if (local_id(db, failures.text(i, "run"))) continue;
    for (const Lot& lot : lots_called(db, failures.text(i, "lot"))) {
      const std::string earlier = own_run_before(db, lot, failures.text(i, "moment"));
      // A run that the server has was made before the backup.
      if (earlier.empty() || central.run("SELECT FROM records WHERE id = $1", {earlier}).size() != 0) continue;
      db.write([&] {
        raise_conflict(db, lot, "restored " + failures.text(i, "run"),
                       Message("conflict_of_restoring", in_quotes(failures.text(i, "serial"))));
      });
    }
  }
}

}  // namespace oledqc
