#include "db/counts/counted_lot.hpp"

#include <set>

#include <nlohmann/json.hpp>

#include "db/counts/recount.hpp"
#include "db/counts/stored_facts.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "spec/labels/identity.hpp"

namespace oledqc {
namespace {

struct Kind {
  ModuleFacts facts;
  int modules = 0;
};

/// Records that this transaction has added are counted first.
std::map<std::int64_t, Kind> load_kinds(Database& db, const Lot& lot) {
  if (db.has_new_records()) count_new_records(db);
  std::map<std::int64_t, Kind> kinds;
  for (Query row = db.query("SELECT * FROM local_kinds WHERE lot_id = ?", lot.id); row.next();)
    kinds[row.integer("id")] = {facts_in(row.text("facts")), row.small("modules")};
  return kinds;
}

template <class Value>
Value& of_kind(std::map<std::int64_t, Value>& values, std::int64_t kind) {
  if (!values.contains(kind)) throw InputError(Message("counts_damaged"));
  return values.at(kind);
}

std::string json_list(const nlohmann::json& items) {
  return items.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

/// Gives all that a summary shows of the counts, so that two can be compared.
std::vector<int> figures_of(const LotCounts& counts) {
  std::vector<int> figures{counts.good_modules,    counts.defective_modules,    counts.failed_beyond_sample,
                           counts.checklists_open, counts.checklists_to_answer, counts.retests_wanted};
  for (const ClassTally& of_class : counts.classes) {
    figures.insert(figures.end(), {of_class.sample_size(), of_class.drawn, of_class.inspected, of_class.defectives,
                                   of_class.inspected_beyond, of_class.defectives_beyond});
  }
  for (const SocketYield& socket : counts.sockets)
    figures.insert(figures.end(), {socket.socket, socket.passed, socket.failed, socket.errors});
  if (const auto& line = counts.production)
    figures.insert(figures.end(), {line->passed_on_retest, static_cast<int>(line->modules_per_hour.value_or(0))});
  return figures;
}

}  // namespace

CountedLot::CountedLot(Database& db, const Lot& lot) : db_(db), lot_(lot) {
  std::map<std::int64_t, int> left;
  int with_verdict = 0;
  for (auto& [id, kind] : load_kinds(db, lot)) {
    modules_ += left[id] = kind.modules;
    if (kind.facts.has_verdict) with_verdict += kind.modules;
    kinds_[id] = std::move(kind.facts);
  }
  for (Query row = db.query("SELECT id, kind FROM local_modules WHERE lot_id = ? AND sample_place IS NOT NULL "
                            "ORDER BY sample_place LIMIT ?",
                            lot.id, modules_to_order(lot, with_verdict));
       row.next();) {
    const std::int64_t kind = row.integer("kind");
    ordered_.push_back(row.integer("id"));
    groups_.push_back({&of_kind(kinds_, kind)});
    --left[kind];
  }
  for (const auto& [kind, modules] : left) {
    if (modules == 0) continue;
    the_rest_[kind] = groups_.size();
    groups_.push_back({&kinds_.at(kind), modules});
  }
  counts_ = count_modules(lot, groups_, load_working_time(db, lot));
}

std::vector<std::string> CountedLot::serials_where(const std::function<bool(const ModuleFacts&)>& is_wanted,
                                                   std::int64_t most) const {
  std::vector<std::pair<std::string, std::string>> found;
  for (const auto& [kind, facts] : kinds_) {
    if (!is_wanted(facts)) continue;
    for (Query row =
             db_.query("SELECT first_place, serial FROM local_modules WHERE kind = ? ORDER BY 1 LIMIT ?", kind, most);
         row.next();)
      found.emplace_back(row.text("first_place"), row.text("serial"));
  }
  std::ranges::sort(found);
  std::vector<std::string> serials;
  for (auto& [place, serial] : found) {
    if (std::ssize(serials) < most) serials.push_back(std::move(serial));
  }
  return serials;
}

std::vector<std::string> CountedLot::serials_to_take_out() const {
  return serials_where(
      [&](const ModuleFacts& facts) { return is_taken_out(lot_, counts_, facts.is_defective, facts.is_in_doubt); });
}

std::vector<std::string> CountedLot::page_of_serials(std::int64_t offset, std::int64_t most,
                                                     const EarlierFailures& earlier) const {
  std::vector<std::int64_t> good_kinds;
  for (const auto& [kind, facts] : kinds_) {
    if (facts.is_good) good_kinds.push_back(kind);
  }
  std::vector<std::string> failed_keys;
  for (const auto& [key, lot] : earlier) failed_keys.push_back(key);
  std::vector<std::string> serials;
  for (Query row =
           db_.query("SELECT serial FROM local_modules WHERE lot_id = ? ORDER BY kind IN (SELECT value FROM "
                     "json_each(?)) AND key NOT IN (SELECT value FROM json_each(?)), first_place LIMIT ? OFFSET ?",
                     lot_.id, json_list(good_kinds), json_list(failed_keys), most, offset);
       row.next();)
    serials.push_back(row.text("serial"));
  return serials;
}

const SamplePlace& CountedLot::place_of(const TestedModule& module) const {
  Query row = db_.query("SELECT id, kind FROM local_modules WHERE lot_id = ? AND key = ? AND serial = ?", lot_.id,
                        serial_key(module.serial), module.serial);
  if (row.next()) {
    if (const auto found = std::ranges::find(ordered_, row.integer("id")); found != ordered_.end())
      return groups_[found - ordered_.begin()].place;
    if (const auto rest = the_rest_.find(row.integer("kind")); rest != the_rest_.end())
      return groups_[rest->second].place;
  }
  throw InputError(Message("counts_damaged"));
}

SomeModules CountedLot::load(const std::vector<std::string>& serials, const EarlierFailures& earlier) const {
  std::vector<std::int64_t> ids;
  for (const std::string& serial : serials)
    std::ranges::copy(run_ids_of(db_, lot_, serial_key(serial)), std::back_inserter(ids));
  SomeModules some{.runs = load_runs_with_ids(db_, lot_, ids)};
  some.modules = weigh_modules(lot_, some.runs);
  for (TestedModule& module : some.modules) give_place(module, place_of(module), earlier);
  return some;
}

std::vector<std::string> defective_serials(Database& db, const Lot& lot, const std::optional<std::string>& serial) {
  std::vector<std::string> serials;
  db.read([&] {
    if (!serial) {
      serials = CountedLot(db, lot).serials_where(&ModuleFacts::is_defective);
      return;
    }
    for (const TestedModule& module : weigh_modules(lot, load_runs_of(db, lot, *serial))) {
      if (module.is_defective()) serials.push_back(module.serial);
    }
  });
  return serials;
}

void require_room_for(Database& db, const Lot& lot, const std::vector<std::string>& serials) {
  std::set<std::int64_t> kinds_in_lot;
  std::int64_t room = lot.size;
  for (const auto& [id, kind] : load_kinds(db, lot)) {
    if (!kind.facts.has_verdict && !kind.facts.is_under_way) continue;
    kinds_in_lot.insert(id);
    room -= kind.modules;
  }
  std::set<std::string> newcomers;
  for (const std::string& serial : serials) {
    const std::string key = serial_key(serial);
    const auto kind = db.number("SELECT kind AS n FROM local_modules WHERE lot_id = ? AND key = ?", lot.id, key);
    if (!kind || !kinds_in_lot.contains(*kind)) newcomers.insert(key);
    if (std::ssize(newcomers) <= room) continue;
    throw InputError(room > 0 ? Message("lot_has_no_room", in_quotes(lot.name), room, in_quotes(serial))
                              : Message("lot_is_full", lot.size, in_quotes(lot.name), in_quotes(serial)));
  }
}

std::vector<Run> latest_first_verdicts(Database& db, const Lot& lot, int most) {
  if (db.has_new_records()) count_new_records(db);
  // The stations are found by jumps through the index. The ledger's order holds also for a resumption that has come
  // from another station.
  constexpr const char* sql = R"(
    WITH RECURSIVE judged AS NOT MATERIALIZED (SELECT * FROM local_modules WHERE lot_id = ?1 AND first_verdict IS NOT NULL),
    stations (name) AS (
      SELECT min(station) FROM judged
      UNION ALL SELECT (SELECT min(station) FROM judged WHERE station > name) FROM stations WHERE name IS NOT NULL)
    SELECT record_id FROM stations CROSS JOIN ledger
    ON record = 'run' AND record_id IN (SELECT first_verdict FROM judged WHERE judged.station = name ORDER BY 1 DESC LIMIT ?2)
    WHERE +link > (SELECT coalesce(max(link), 0) FROM audit CROSS JOIN ledger ON record = 'audit' AND record_id = audit.id
                  WHERE action = 'line_resumed' AND audit.lot_id = ?1))";
  std::vector<std::int64_t> ids;
  for (Query row = db.query(sql, lot.id, most); row.next();) ids.push_back(row.integer("record_id"));
  return load_runs_with_ids(db, lot, ids);
}

std::vector<std::string> lots_with_false_counts(Database& db) {
  std::vector<std::string> names;
  for (const LotName& named : load_lot_names(db)) {
    const Lot lot = load_lot_with_id(db, named.id);
    const CountedLot kept(db, lot);
    const LotTally recorded = tally(lot, load_runs(db, lot, Detail::verdicts));
    if (figures_of(kept.counts()) != figures_of(recorded) || kept.modules() != std::ssize(recorded.modules) ||
        kept.serials_to_take_out() != serials_to_take_out(lot, recorded))
      names.push_back(lot.name);
  }
  return names;
}

}  // namespace oledqc
