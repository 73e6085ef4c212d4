#include "db/central/merge.hpp"

#include <charconv>
#include <set>

#include <fmt/format.h>

#include "db/audit.hpp"
#include "db/central/contradictions.hpp"
#include "db/conflicts.hpp"
#include "db/lots.hpp"
#include "db/reused_names.hpp"
#include "db/runs.hpp"
#include "db/serial_index.hpp"
#include "db/spellings.hpp"
#include "db/suppliers.hpp"
#include "spec/labels/identity.hpp"

namespace oledqc {
namespace {

using Row = Incoming::Row;

/// Two stations inspect one lot only if they agree on these terms.
std::string deciding_terms(const Lot& lot, const Suppliers& suppliers) {
  std::string terms = fmt::format("{} {} {} {} {} {} {}", lot.opening, lot.size, name_of(lot.level), lot.simulated,
                                  name_of(lot.purpose), suppliers.name_of(lot.supplier), lot.profile_text);
  terms += lot.edition + joined({lot.critical.begin(), lot.critical.end()});
  for (const ClassPlan& planned : lot.plans) {
    terms += name_of(planned.plan.severity) + planned.plan.aql.text();
    for (const Stage& stage : planned.plan.stages)
      terms += fmt::format(" {} {} {}", stage.sample_size, stage.ac.value_or(-1), stage.re);
  }
  return terms;
}

class Merger {
 public:
  Merger(Database& db, const Layout& layout, std::vector<Incoming>& records) : db_(db), layout_(layout) {
    for (Incoming& incoming : records) {
      for (Row& entry : incoming.tables["audit"]) {
        if (entry["action"] == name_of(Action::cancelled)) cancellations_[Record::lot].push_back(entry["lot_id"]);
      }
      for (Row& event : incoming.tables["study_events"]) {
        if (event["what"] == name_of(StudyEventKind::cancelled))
          cancellations_[Record::study].push_back(event["study_id"]);
      }
    }
  }

  void merge(Incoming& incoming) {
    if (local_id(db_, incoming.uid)) return;
    const std::int64_t id = has_own_id(incoming.record) ? merge_whole(incoming) : merge_addition(incoming);
    db_.execute("INSERT INTO origins VALUES (?, ?)", incoming.uid, id);
  }

  void finish() {
    for (const std::int64_t id : touched_lots_) check_lot(db_, lot_with(id));
  }

  std::vector<std::string> new_lots;

 private:
  const SyncedTable& head_of(Record record) const {
    return *std::ranges::find(layout_, record, [](const SyncedTable& table) { return table.part.record; });
  }

  Lot lot_with(std::int64_t id) { return load_lot_with_id(db_, id); }

  void insert(const SyncedTable& table, const Row& row, const Incoming& incoming, std::int64_t id) {
    const std::string places = joined(std::vector<std::string>(table.columns.size(), "?"));
    Query statement = db_.query(fmt::format("INSERT INTO {} VALUES ({})", table.part.table, places).c_str());
    for (const Column& column : table.columns) {
      const auto value = row.find(column.name);
      if (value == row.end()) {
        statement.bind(std::nullopt);
      } else if (column.refers) {
        statement.bind(value->second == incoming.uid ? id : local_id(db_, value->second).value());
      } else if (column.type == "REAL") {
        double number = 0;
        std::from_chars(value->second.data(), value->second.data() + value->second.size(), number);
        statement.bind(number);
      } else if (column.type == "BLOB") {
        statement.bind(Blob{bytes_in(value->second)});
      } else {
        statement.bind(value->second);
      }
    }
    statement.next();
  }

  void insert_rows(Incoming& incoming, std::int64_t id) {
    for (const SyncedTable& table : layout_) {
      if (table.part.record != incoming.record) continue;
      for (const Row& row : incoming.tables[table.part.table]) insert(table, row, incoming, id);
    }
  }

  static std::string free_name(const std::string& wanted, const std::string& station,
                               const std::function<bool(const std::string&)>& is_taken) {
    std::string name = wanted;
    for (int again = 1; is_taken(name); ++again)
      name = fmt::format("{} @{}{}", wanted, station, again == 1 ? "" : fmt::format(" {}", again));
    return name;
  }

  /// Lots and studies are merged first, so the record that cancels one may be yet to come.
  bool is_about_to_be_cancelled(Record record, std::int64_t id) {
    return std::ranges::any_of(cancellations_[record],
                               [&](const std::string& uid) { return local_id(db_, uid) == id; });
  }

  /// Lists the lots here whose id is that of an incoming one. Two lots of earlier releases must be spelt alike for
  /// that.
  std::vector<Lot> lots_with_id_of(const std::string& name, bool has_exact_id) {
    std::vector<Lot> lots = lots_called(db_, name);
    const bool has_very_spelling = std::ranges::count(lots, name, &Lot::name) != 0;
    std::erase_if(lots, [&](const Lot& lot) {
      const auto former = former_name_in(lot.name);
      return (former ? former->name : lot.name) != name && lot.has_exact_id && (has_exact_id || has_very_spelling);
    });
    return lots;
  }

  /// A cancelled lot leaves its id to a later one.
  bool keeps_id_from(const Lot& lot, int opening) {
    return lot.opening >= opening ||
           (lot.status != LotStatus::cancelled && !is_about_to_be_cancelled(Record::lot, lot.id));
  }

  bool is_study_name_taken(const std::string& name) {
    const auto id = db_.number(
        "SELECT id AS n FROM studies WHERE name = ? AND id NOT IN (SELECT study_id FROM cancelled_studies)", name);
    return id && !is_about_to_be_cancelled(Record::study, *id);
  }

  /// Where a lot of that name is here, the other is added beside it for comparison, and taken back if it is the same.
  std::int64_t merge_lot(Incoming& incoming, Row& head, std::int64_t id) {
    const std::string name = head["name"];
    const bool has_exact_id = !head.contains("opening");
    const int opening = has_exact_id ? 1 : std::stoi(head["opening"]);
    const std::vector<Lot> holders = lots_with_id_of(name, has_exact_id);
    std::vector<Lot> namesakes = holders;
    for (Query row = db_.query("SELECT id FROM lots WHERE name BETWEEN ?1 || ' @' AND ?1 || ' A'", name); row.next();)
      namesakes.push_back(lot_with(row.integer("id")));
    head["name"] = free_name(name, incoming.station, [&](const std::string& tried) {
      return std::ranges::any_of(lots_with_id_of(tried, has_exact_id),
                                 [&](const Lot& lot) { return keeps_id_from(lot, opening); });
    });
    db_.execute("SAVEPOINT lot");
    insert_rows(incoming, id);
    note_lot_id(db_, head["name"]);
    const Lot added = lot_with(id);
    const Suppliers suppliers = namesakes.empty() ? Suppliers() : load_suppliers(db_);
    const auto same = std::ranges::find(namesakes, deciding_terms(added, suppliers),
                                        [&](const Lot& lot) { return deciding_terms(lot, suppliers); });
    if (same != namesakes.end()) db_.execute("ROLLBACK TO lot");
    db_.execute("RELEASE lot");
    if (same != namesakes.end()) return same->id;
    seal(db_, Record::lot, id, incoming.origin());
    new_lots.push_back(name);
    touched_lots_.insert(id);
    if (added.name == name) return id;
    for (const Lot& lot : {holders.back(), added}) {
      raise_conflict(db_, lot, "terms", Message("conflict_of_terms", name, added.name));
    }
    return id;
  }

  void follow_up_audit(Row& entry, const std::string& station) {
    const auto action = parse_named<Action>(entry["action"], "action");
    if (action == Action::screening || action == Action::resubmitted) new_lots.push_back(entry["subject"]);
    if (action == Action::cancelled) touched_lots_.insert(local_id(db_, entry["lot_id"]).value());
    if (action != Action::disposition) return;
    const Lot lot = lot_with(local_id(db_, entry["lot_id"]).value());
    std::string earlier;
    if (Query last =
            db_.query("SELECT subject, station FROM audit JOIN record_ids ON record = 'audit' AND record_id = id "
                      "WHERE lot_id = ? AND action = 'disposition' ORDER BY id DESC LIMIT 1",
                      lot.id);
        last.next() && last.text("station") != station) {
      earlier = last.text("subject");
    }
    if (earlier.empty() || earlier == entry["subject"]) return;
    const auto [first, second] = std::minmax(earlier, entry["subject"]);
    raise_conflict(db_, lot, fmt::format("disposition {} {}", first, second),
                   Message("conflict_of_outcomes", earlier, station, entry["subject"]));
  }

  std::int64_t merge_whole(Incoming& incoming) {
    const char* table = head_of(incoming.record).part.table;
    Row& head = incoming.tables[table].at(0);
    std::optional<std::int64_t> same;
    if (incoming.record == Record::profile)
      same = db_.number("SELECT id AS n FROM profiles WHERE text = ?", head["text"]);
    if (incoming.record == Record::bench)
      same = db_.number("SELECT id AS n FROM benches WHERE name = ? AND text = ?", head["name"], head["text"]);
    if (same) return *same;
    if (incoming.record == Record::audit) follow_up_audit(head, incoming.station);

    const std::int64_t id = db_.number(fmt::format("SELECT max(id) AS n FROM {}", table).c_str()).value_or(0) + 1;
    if (incoming.record == Record::lot) return merge_lot(incoming, head, id);
    if (incoming.record == Record::study) {
      head["name"] = free_name(head["name"], incoming.station,
                               [&](const std::string& tried) { return is_study_name_taken(tried); });
      for (Row& module : incoming.tables["study_modules"]) note_serial(db_, module["serial"]);
    }
    // Each bench counts its runs, and its modules without a serial, for itself.
    if (incoming.record == Record::run && is_module_number(head["serial"]) && head.contains("lot_id"))
      head["serial"] += " @" + incoming.station;
    if (incoming.record == Record::run) note_serial(db_, head["serial"]);
    if (incoming.record == Record::audit && (head["action"] == "voided" || head["action"] == "overruled"))
      head["subject"] += " @" + incoming.station;
    insert_rows(incoming, id);
    if (incoming.record == Record::run) index_serial_of(db_, id);
    seal(db_, incoming.record, id, incoming.origin());
    return id;
  }

  /// Merges a result, review, voiding or decision. A run or lot has only one of each.
  std::int64_t merge_addition(Incoming& incoming) {
    const RecordPart& part = head_of(incoming.record).part;
    Row& head = incoming.tables[part.table].at(0);
    const bool is_decision = incoming.record == Record::decision;
    const std::int64_t id = local_id(db_, head[part.key]).value();
    const auto lot_id = is_decision ? id : db_.number("SELECT lot_id AS n FROM runs WHERE id = ?", id);
    if (lot_id) touched_lots_.insert(*lot_id);
    if (Query here = db_.query(fmt::format("SELECT * FROM {} WHERE {} = ?", part.table, part.key).c_str(), id);
        here.next()) {
      const char* outcome = is_decision ? "status" : "verdict";
      if (lot_id && head.contains(outcome) && here.text(outcome) != head[outcome]) {
        raise_conflict(db_, lot_with(*lot_id), is_decision ? "decision" : "verdict " + head["run_id"],
                       Message("conflict_of_outcomes", here.text(outcome), incoming.station, head[outcome]));
      }
      return id;
    }
    if (incoming.record == Record::result) {
      // The marked picture travels; the folder of frames stays on its bench.
      head["evidence"] = "";
      const bool has_picture = !incoming.tables["pictures"].empty();
      std::erase_if(incoming.tables["evidence_digests"],
                    [&](const Row& row) { return !has_picture || !row.at("name").empty(); });
    }
    insert_rows(incoming, id);
    seal(db_, incoming.record, id, incoming.origin());
    return id;
  }

  Database& db_;
  const Layout& layout_;
  std::set<std::int64_t> touched_lots_;
  std::map<Record, std::vector<std::string>> cancellations_;  ///< These ids hold among all stations.
};

}  // namespace

std::vector<std::string> merge_records(Database& db, const Layout& layout, std::vector<Incoming> records) {
  Merger merger(db, layout, records);
  db.write([&] {
    for (Incoming& incoming : records) merger.merge(incoming);
    merger.finish();
  });
  return merger.new_lots;
}

}  // namespace oledqc
