#include "db/central/fetch.hpp"

#include <ranges>
#include <set>

#include <fmt/format.h>

#include "db/central/contradictions.hpp"
#include "db/central/merge.hpp"
#include "db/counts/recount.hpp"
#include "db/lots.hpp"

namespace oledqc {
namespace {

// These limit how long one transaction keeps a bench from writing.
constexpr int records_per_merge = 100;
constexpr int switching_rows_per_write = 1000;

/// Each id is looked up in the index, however stale the planner's statistics are.
std::string by_ids(const std::string& select) {
  return fmt::format("SELECT found.* FROM unnest($1::text[]) AS wanted, LATERAL ({} = wanted OFFSET 0) AS found",
                     select);
}

/// Adds the table's rows to their records, and returns the ids that those rows refer to.
std::set<std::string> add_rows(Postgres& central, const SyncedTable& table, std::map<std::string, Incoming*>& records) {
  std::vector<std::string> uids;
  for (const auto& [uid, incoming] : records) {
    if (incoming->record == table.part.record) uids.push_back(uid);
  }
  std::set<std::string> referred;
  if (uids.empty()) return referred;
  const Rows rows =
      central.run(by_ids(fmt::format("SELECT * FROM {} WHERE record", table.part.table)), {array_of(uids)});
  for (int i = 0; i < rows.size(); ++i) {
    Incoming::Row& row = records.at(rows.text(i, "record"))->tables[table.part.table].emplace_back();
    for (const Column& column : table.columns) {
      const auto value = rows.value(i, column.name);
      if (value) row[column.name] = *value;
      if (value && column.refers) referred.insert(*value);
    }
  }
  return referred;
}

/// Downloads the wanted records that are not here yet, with all that they refer to, in the order of their arrival.
std::vector<Incoming> download(Database& db, Postgres& central, const Layout& layout, std::set<std::string> wanted) {
  std::map<std::int64_t, Incoming> by_seq;
  std::set<std::string> asked;
  while (true) {
    std::erase_if(wanted, [&](const std::string& uid) { return !asked.insert(uid).second || local_id(db, uid); });
    if (wanted.empty()) break;
    const Rows heads = central.run(
        by_ids("SELECT records.*, name FROM records JOIN stations ON stations.id = station WHERE records.id"),
        {array_of({wanted.begin(), wanted.end()})});
    if (heads.size() != std::ssize(wanted)) throw BenchError(Message("central_lacks_record"));
    std::map<std::string, Incoming*> fresh;
    for (int i = 0; i < heads.size(); ++i) {
      Incoming& incoming =
          by_seq[heads.integer(i, "seq")] = {.uid = heads.text(i, "id"),
                                             .record = parse_named<Record>(heads.text(i, "kind"), "record"),
                                             .station = heads.text(i, "name"),
                                             .moment = heads.text(i, "moment")};
      fresh[incoming.uid] = &incoming;
    }
    wanted.clear();
    for (const SyncedTable& table : layout) wanted.merge(add_rows(central, table, fresh));
  }
  std::vector<Incoming> records;
  records.reserve(by_seq.size());
  for (auto& [seq, incoming] : by_seq) records.push_back(std::move(incoming));
  // After a server was restored, a record may have arrived before what it refers to.
  std::ranges::stable_partition(records, [](const Incoming& incoming) {
    return incoming.record <= Record::lot || incoming.record == Record::study;
  });
  return records;
}

/// A run comes with its result, so that none is ever here without one.
Rows next_ids(Postgres& central, const FetchRange& range, std::int64_t after_page) {
  constexpr const char* of_all =
      "SELECT seq, id FROM records WHERE station <> $1 AND seq > greatest($2, $4::bigint) AND seq <= $3 "
      "AND kind NOT IN ('run', 'pruning') ORDER BY seq LIMIT 10000";
  constexpr const char* of_followed =
      "SELECT seq, id FROM followers, LATERAL (SELECT record FROM lots WHERE name = lot OFFSET 0) AS named, "
      "LATERAL (SELECT seq, id FROM records WHERE lot_id = named.record AND records.station <> $1 AND seq <= $3 AND "
      "seq > greatest(CASE WHEN since > $2 THEN 0 ELSE $2 END, $4) OFFSET 0) AS others "
      "WHERE followers.station = $1 "
      // Every bench must know which names are one supplier, and what the quality office has set.
      "UNION SELECT seq, records.id FROM audit, LATERAL (SELECT * FROM records WHERE id = audit.record OFFSET 0) AS "
      "records "
      "WHERE action IN ('supplier_merged', 'supplier_parted', 'profile_adopted', 'terms_kept', 'issuer_set') AND "
      "station <> $1 AND seq > greatest($2, $4::bigint) AND "
      "seq <= $3 "
      "ORDER BY seq LIMIT 10000";
  return central.run(
      range.everything ? of_all : of_followed,
      {range.station, std::to_string(range.after), std::to_string(range.through), std::to_string(after_page)});
}

void fetch_switching(Database& db, Postgres& central, const FetchRange& range) {
  const std::vector<std::string> columns{
      "uid",  "class", "seq",      "product",  "supplier", "simulated", "action",     "done_by",  "done_at", "name",
      "size", "aql",   "severity", "accepted", "in_gap",   "inspected", "defectives", "standard", "points",  "moment"};
  const Rows rows = central.run(
      "SELECT records.id AS uid, coalesce(class, subject) AS class, seq, product, supplier, simulated, action, "
      "done_by, done_at, "
      "name, size, aql, severity, accepted, in_gap, inspected, defectives, standard, points, moment FROM records, "
      "LATERAL (SELECT * FROM audit WHERE record = records.id OFFSET 0) AS audit "
      "LEFT JOIN LATERAL (SELECT name, size, purpose, standard FROM lots WHERE record = audit.lot_id OFFSET 0) AS lot "
      "ON true "
      "LEFT JOIN LATERAL ("
      "  SELECT class_results.* FROM records AS decided, "
      "  LATERAL (SELECT * FROM class_results WHERE record = decided.id OFFSET 0) AS class_results "
      "  WHERE action = 'closed' AND decided.seq = (SELECT max(seq) FROM records AS earlier WHERE earlier.lot_id = "
      "audit.lot_id "
      "    AND earlier.seq < records.seq AND kind = 'decision' AND earlier.station = records.station) OFFSET 0) AS "
      "results ON true "
      "WHERE kind = 'audit' AND seq > $1 AND seq <= $2 AND (class IS NOT NULL OR (action = 'rejected' AND purpose = "
      "'original') "
      "OR action IN ('reduced_approved', 'reduced_agreed', 'normal_restored', 'resumed')) ORDER BY seq",
      {std::to_string(range.after), std::to_string(range.through)});
  const std::string sql =
      fmt::format("REPLACE INTO local_switching VALUES ({})", joined(std::vector<std::string>(columns.size(), "?")));
  for (int first = 0; first < rows.size(); first += switching_rows_per_write) {
    db.write([&] {
      for (int i = first; i < std::min(rows.size(), first + switching_rows_per_write); ++i) {
        Query statement = db.query(sql.c_str());
        for (const std::string& column : columns) statement.bind(rows.value(i, column));
        statement.next();
      }
    });
  }
}

/// Gives the fetched runs and audit entries of these links the moments that the central database has for them.
void take_moments(Database& db, Postgres& central, std::int64_t after_link, std::int64_t through_link) {
  std::map<std::string, std::int64_t> links;
  for (Query row = db.query("SELECT link, origin FROM ledger WHERE link > ? AND link <= ? AND origin IS NOT NULL "
                            "AND +record IN ('run', 'audit')",
                            after_link, through_link);
       row.next();)
    links[row.text("origin")] = row.integer("link");
  const auto uids = std::views::keys(links);
  const Rows rows =
      central.run(by_ids("SELECT id, moment FROM records WHERE id"), {array_of({uids.begin(), uids.end()})});
  db.write([&] {
    std::set<std::int64_t> moved_lots;
    for (int i = 0; i < rows.size(); ++i) {
      const auto lot = db.number(
          "UPDATE ledger SET moment = ?1 WHERE link = ?2 AND moment <> ?1 "
          "RETURNING (SELECT lot_id FROM runs WHERE record = 'run' AND id = record_id) AS n",
          rows.text(i, "moment"), links.at(rows.text(i, "id")));
      if (lot) moved_lots.insert(*lot);
    }
    for (const std::int64_t id : moved_lots) {
      const Lot lot = load_lot_with_id(db, id);
      recount_lot(db, lot);
      check_lot(db, lot);
    }
    db.execute("UPDATE local_progress SET guessed_through = ?", after_link);
  });
}

}  // namespace

void replace_guessed_moments(Database& db, Postgres& central, std::int64_t fetched_through) {
  constexpr std::int64_t links_per_write = 4000;
  std::int64_t link = db.number("SELECT guessed_through AS n FROM local_progress").value();
  if (link == 0) return;
  central.await(Message("awaited_records"));
  fetch_switching(db, central, {.through = fetched_through});
  for (; link > 0; link -= links_per_write)
    take_moments(db, central, std::max<std::int64_t>(0, link - links_per_write), link);
}

Fetched fetch_records(Database& db, Postgres& central, const Layout& layout, const FetchRange& range) {
  Fetched fetched;
  central.await(Message("awaited_records"));
  fetch_switching(db, central, range);
  for (Rows ids = next_ids(central, range, 0); ids.size() > 0;
       ids = next_ids(central, range, ids.integer(ids.size() - 1, "seq"))) {
    for (int first = 0; first < ids.size(); first += records_per_merge) {
      std::set<std::string> wanted;
      for (int i = first; i < std::min(ids.size(), first + records_per_merge); ++i) wanted.insert(ids.text(i, "id"));
      std::vector<Incoming> records = download(db, central, layout, wanted);
      if (records.empty()) continue;
      fetched.records += std::ssize(records);
      std::ranges::move(merge_records(db, layout, std::move(records)), std::back_inserter(fetched.new_lots));
    }
  }
  return fetched;
}

}  // namespace oledqc
