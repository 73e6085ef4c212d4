#include "db/central/sync.hpp"

#include <fmt/format.h>

#include "base/timestamp.hpp"
#include "db/central/fetch.hpp"
#include "db/central/lost_failures.hpp"
#include "db/central/send.hpp"
#include "db/lots.hpp"
#include "spec/labels/identity.hpp"

namespace oledqc {
namespace {

/// How far a station has got in sending and in fetching.
struct SyncPosition {
  std::string station;
  std::int64_t sent_link = 0;
  std::int64_t fetched_through = 0;
};

void become_new_station(Database& db) {
  db.execute("REPLACE INTO local_sync VALUES (1, lower(hex(randomblob(16))), 0, 0, 0, '')");
}

std::string station_name(const std::string& id) { return computer_name() + "-" + id.substr(0, 4); }

Message compare_clocks(Postgres& central) {
  constexpr double harmless_seconds = 120;
  const std::string there =
      central.run(R"(SELECT to_char(now() AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS"Z"') AS now)").text(0, "now");
  const std::string here = utc_now();
  if (std::abs(seconds_between(here, there)) <= harmless_seconds) return {};
  return Message("central_clock_differs", local_time(here), local_time(there));
}

/// The server says how far this file has got, so that one which was restored or replaced gets everything again.
SyncPosition find_position(Database& db, Postgres& central, bool office) {
  if (!db.number("SELECT only_row AS n FROM local_sync")) become_new_station(db);
  SyncPosition position;
  if (Query row = db.query("SELECT * FROM local_sync"); row.next())
    position = {row.text("station"), 0, row.flag("fetches_all") || !office ? row.integer("fetched_through") : 0};
  const Rows known = central.run(
      "INSERT INTO stations (id, name) VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET seen_at = now() RETURNING *",
      {position.station, station_name(position.station)});
  const std::string last = known.text(0, "last_record");
  if (last.empty()) check_lost_failures(db, central, "");
  if (last.empty() || local_id(db, last)) {
    return {position.station, last.empty() ? 0 : std::stoll(last),
            std::min(position.fetched_through, known.integer(0, "fetched_through"))};
  }
  // This file is a backup or a copy, and has parted from the one that sent that record.
  check_lost_failures(db, central, position.station);
  become_new_station(db);
  return find_position(db, central, office);
}

void follow(Postgres& central, const std::string& station, const std::vector<std::string>& lots) {
  if (lots.empty()) return;
  repeat_until_written([&] { return central.write("", following(central, station, lots)); });
}

/// Lists the central database's spellings of these lots' ids, and of the ids of all lots here. A lot of an
/// earlier release is found in another spelling only when somebody asks for it.
std::vector<std::string> central_spellings(Database& db, Postgres& central, const std::vector<std::string>& lots) {
  std::set<std::string> keys = keys_of_lots_and_products(db);
  for (const std::string& lot : lots) keys.insert(lot_key(lot));
  std::vector<std::string> spellings;
  const Rows names = central.run(lots.empty() ? "SELECT DISTINCT name FROM lots WHERE opening IS NOT NULL"
                                              : "SELECT DISTINCT name FROM lots");
  for (int row = 0; row < names.size(); ++row) {
    if (keys.contains(lot_key(names.text(row, "name")))) spellings.push_back(names.text(row, "name"));
  }
  return spellings;
}

bool has_lot_after(Postgres& central, std::int64_t arrival) {
  return central.run("SELECT FROM records WHERE seq > $1 AND kind = 'lot' LIMIT 1", {std::to_string(arrival)}).size() !=
         0;
}

/// Returns the latest place in the order of arrival. Everything up to that place is committed.
std::int64_t last_arrival(Postgres& central, const std::string& station) {
  return central
      .run(
          "SELECT greatest((SELECT max(seq) FROM records), (SELECT max(since) FROM followers WHERE station = $1)) AS n",
          {station})
      .integer(0, "n");
}

}  // namespace

SyncCounts synchronise(Database& db, Postgres& central, const FetchScope& scope) {
  const Layout layout = layout_of(db);
  prepare_central(central, db, layout);
  central.await(Message("awaited_answer"));
  std::vector<std::string> lots;
  if (!scope.lots.empty()) lots = central_spellings(db, central, scope.lots);
  for (const std::string& lot : scope.lots) {
    if (std::ranges::count(lots, lot_key(lot), lot_key) == 0)
      throw InputError(Message("central_lacks_lot", in_quotes(lot)));
  }
  SyncCounts counts{.clock_warning = compare_clocks(central)};
  // A fetch may bring a lot to follow, or raise a conflict to send.
  constexpr int most_rounds = 8;
  for (int round = 0; round < most_rounds; ++round) {
    const auto [station, sent_link, after] = find_position(db, central, scope.office);
    replace_guessed_moments(db, central, after);
    counts.sent += send_records(db, central, layout, station, sent_link);
    // A server that does not know this station does not know the lots that it has joined either.
    for (Query row = db.query("SELECT name FROM lots WHERE ? = 0", sent_link); row.next();)
      lots.push_back(row.text("name"));
    // Another bench may have opened one of this bench's lots under another spelling.
    if (!scope.office && has_lot_after(central, after))
      std::ranges::move(central_spellings(db, central, {}), std::back_inserter(lots));
    if (!scope.office) follow(central, station, lots);
    const std::int64_t through = last_arrival(central, station);
    if (through <= after) break;
    const Fetched fetched = fetch_records(
        db, central, layout, {.station = station, .everything = scope.office, .after = after, .through = through});
    db.execute("UPDATE local_sync SET fetched_through = ?, fetches_all = ?", through, scope.office);
    central.run("UPDATE stations SET fetched_through = $2 WHERE id = $1", {station, std::to_string(through)});
    counts.fetched += fetched.records;
    lots = fetched.new_lots;
    if (fetched.records == 0) break;
  }
  db.execute("UPDATE local_sync SET synced_at = ?", utc_now());
  return counts;
}

SyncState sync_state(Database& db) {
  Query row = db.query(
      "SELECT count(*) AS waiting, (SELECT synced_at FROM local_sync) AS synced_at FROM own_records "
      "WHERE link > coalesce((SELECT sent_link FROM local_sync), 0)");
  row.next();
  return {row.integer("waiting"), row.text("synced_at")};
}

}  // namespace oledqc
