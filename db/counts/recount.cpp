#include "db/counts/recount.hpp"

#include <set>

#include "db/counts/stored_facts.hpp"
#include "db/ledger.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "spec/labels/identity.hpp"
#include "spec/standing.hpp"

namespace oledqc {
namespace {

// These bound the memory that an import or a migration takes here.
constexpr std::size_t counted_at_a_time = 500;
constexpr std::int64_t links_at_a_time = 200'000;

/// What has happened to one lot since it was counted.
struct LotNews {
  std::set<std::string> keys;
  std::vector<std::int64_t> finished_runs;
  bool has_older_rules = false;
};

class ModuleCounter {
 public:
  ModuleCounter(Database& db, const Lot& lot) : db_(db), lot_(lot) {}

  void recount(const std::set<std::string>& keys) {
    std::set<std::string> some;
    for (const std::string& key : keys) {
      some.insert(key);
      if (some.size() == counted_at_a_time) replace_modules(std::exchange(some, {}));
    }
    replace_modules(some);
    for (const auto& [kind, change] : changes_) {
      db_.execute("UPDATE local_kinds SET modules = modules + ? WHERE id = ?", change, kind);
      db_.execute("DELETE FROM local_kinds WHERE id = ? AND modules = 0", kind);
    }
  }

 private:
  void replace_modules(const std::set<std::string>& keys) {
    std::vector<std::int64_t> ids;
    for (const std::string& key : keys) {
      for (Query row = db_.query("SELECT id, kind FROM local_modules WHERE lot_id = ? AND key = ?", lot_.id, key);
           row.next();) {
        --changes_[row.integer("kind")];
        db_.execute("DELETE FROM local_modules WHERE id = ?", row.integer("id"));
      }
      std::ranges::copy(run_ids_of(db_, lot_, key), std::back_inserter(ids));
    }
    const std::vector<Run> runs = load_runs_with_ids(db_, lot_, ids);
    for (const TestedModule& module : weigh_modules(lot_, runs)) {
      if (const std::string key = serial_key(module.serial); keys.contains(key)) add_module(key, module, runs);
    }
  }

  void add_module(const std::string& key, const TestedModule& module, const std::vector<Run>& runs) {
    const std::int64_t kind = kind_of(facts_of(lot_, module, runs));
    ++changes_[kind];
    const std::optional<std::size_t> placing = placing_run(module, runs);
    const auto first = std::ranges::find_if(module.runs, [&](std::size_t index) { return runs[index].counts(); });
    const bool can_stop_line =
        lot_.stop_after && first != module.runs.end() && runs[*first].start.imported_from.empty();
    db_.execute("INSERT INTO local_modules VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)", lot_.id, key, module.serial, kind,
                runs[module.runs.front()].place, placing ? std::optional(runs[*placing].place) : std::nullopt,
                can_stop_line ? std::optional(runs[*first].fetched_from) : std::nullopt,
                can_stop_line ? std::optional(runs[*first].id) : std::nullopt);
  }

  std::int64_t kind_of(const ModuleFacts& facts) {
    std::int64_t& kind = kinds_[facts];
    if (kind != 0) return kind;
    const std::string text = stored_text(facts);
    const auto known = db_.number("SELECT id AS n FROM local_kinds WHERE lot_id = ? AND facts = ?", lot_.id, text);
    return kind = known ? *known : db_.insert("INSERT INTO local_kinds VALUES (NULL, ?, ?, 0)", lot_.id, text);
  }

  Database& db_;
  const Lot& lot_;
  std::map<ModuleFacts, std::int64_t> kinds_;
  std::map<std::int64_t, int> changes_;  ///< Each kind has gained so many modules.
};

/// Returns false, and stores nothing, if a run belongs before one that the time has already.
bool add_working_time(Database& db, const Lot& lot, WorkingTime time, std::span<const std::int64_t> ids) {
  for (std::size_t first = 0; first < ids.size(); first += counted_at_a_time) {
    const auto some = ids.subspan(first, std::min(counted_at_a_time, ids.size() - first));
    for (const Run& run : load_runs_with_ids(db, lot, {some.begin(), some.end()})) {
      if (!time.is_next(run)) return false;
      time.add(run);
    }
  }
  db.execute("REPLACE INTO local_working_times VALUES (?, ?)", lot.id, stored_text(time));
  return true;
}

void recount_working_time(Database& db, const Lot& lot) {
  std::vector<std::int64_t> ids;
  for (Query row = db.query(
           "SELECT id FROM runs CROSS JOIN ledger ON record = 'run' AND record_id = id WHERE lot_id = ? ORDER BY place",
           lot.id);
       row.next();)
    ids.push_back(row.integer("id"));
  add_working_time(db, lot, {}, ids);
}

std::map<std::int64_t, LotNews> news_between(Database& db, std::int64_t after_link, std::int64_t through_link) {
  std::map<std::int64_t, LotNews> news;
  for (Query row = db.query("SELECT lot_id, id, serial, record FROM ledger CROSS JOIN runs ON id = record_id "
                            "WHERE link > ? AND link <= ? AND +record IN ('run', 'result', 'review', 'voiding') "
                            "AND lot_id IS NOT NULL ORDER BY link",
                            after_link, through_link);
       row.next();) {
    LotNews& of_lot = news[row.integer("lot_id")];
    of_lot.keys.insert(serial_key(row.text("serial")));
    if (row.text("record") == name_of(Record::result)) of_lot.finished_runs.push_back(row.integer("id"));
  }
  for (Query row = db.query("SELECT lot_id FROM ledger CROSS JOIN decisions ON lot_id = record_id WHERE link > ? AND "
                            "link <= ? AND +record = 'decision' AND schema_version IS NULL",
                            after_link, through_link);
       row.next();)
    news[row.integer("lot_id")].has_older_rules = true;
  return news;
}

void count_news(Database& db, const Lot& lot, const LotNews& news) {
  if (news.has_older_rules) return recount_lot(db, lot);
  ModuleCounter(db, lot).recount(news.keys);
  if (lot.purpose == Purpose::production && !add_working_time(db, lot, load_working_time(db, lot), news.finished_runs))
    recount_working_time(db, lot);
}

}  // namespace

void count_new_records(Database& db) {
  const std::int64_t last = last_link(db);
  const std::int64_t counted = db.number("SELECT counted_through AS n FROM local_progress").value_or(0);
  for (std::int64_t link = counted; link < last; link += links_at_a_time) {
    for (const auto& [id, news] : news_between(db, link, link + links_at_a_time))
      count_news(db, load_lot_with_id(db, id), news);
  }
  if (counted != last) db.execute("UPDATE local_progress SET counted_through = ?", last);
}

void recount_lot(Database& db, const Lot& lot) {
  std::set<std::string> keys;
  for (Query row = db.query("SELECT serial FROM runs WHERE lot_id = ?", lot.id); row.next();)
    keys.insert(serial_key(row.text("serial")));
  ModuleCounter(db, lot).recount(keys);
  if (lot.purpose == Purpose::production) recount_working_time(db, lot);
}

WorkingTime load_working_time(Database& db, const Lot& lot) {
  Query row = db.query("SELECT spells FROM local_working_times WHERE lot_id = ?", lot.id);
  return row.next() ? working_time_in(row.text("spells")) : WorkingTime{};
}

}  // namespace oledqc
