#include "db/lots.hpp"

#include "db/audit.hpp"
#include "db/ledger.hpp"
#include "db/message_columns.hpp"
#include "db/summaries.hpp"

namespace oledqc {
namespace {

std::vector<ClassPlan> load_plans(Database& db, std::int64_t lot_id) {
  std::vector<ClassPlan> plans;
  for (Query row = db.query("SELECT * FROM plan_stages WHERE lot_id = ? ORDER BY class, stage", lot_id); row.next();) {
    if (row.integer("stage") == 1) {
      plans.push_back({parse_named<DefectClass>(row.text("class"), "class"),
                       {.aql = Aql::parse(row.text("aql")),
                        .severity = parse_named<Severity>(row.text("severity"), "severity"),
                        .code_letter = row.text("code_letter").at(0),
                        .plan_letter = row.text("plan_letter").at(0),
                        .inspect_all = row.flag("inspect_all")},
                       message_in(row, "severity_reason")});
    }
    plans.at(plans.size() - 1)
        .plan.stages.push_back({row.small("sample_size"), row.optional_small("ac"), row.small("re")});
  }
  return plans;
}

std::vector<Lot> lots_named(Database& db, Query names) {
  std::vector<Lot> lots;
  while (names.next()) lots.push_back(load_lot(db, names.text("name")));
  return lots;
}

}  // namespace

std::int64_t profile_id(Database& db, const std::string& product, const std::string& text) {
  if (const auto known = db.number("SELECT id AS n FROM profiles WHERE text = ?", text)) return *known;
  const std::int64_t id = db.insert("INSERT INTO profiles (product, text) VALUES (?, ?)", product, text);
  seal(db, Record::profile, id);
  return id;
}

bool has_product(Database& db, const std::string& product) {
  return db.number("SELECT id AS n FROM profiles WHERE product = ?", product).has_value();
}

Lot add_lot(Database& db, Lot lot) {
  db.write([&] {
    if (find_lot(db, lot.name)) {
      throw InputError(Message("lot_exists", in_quotes(lot.name)));
    }
    lot.id = db.insert(
        "INSERT INTO lots (name, profile_id, size, level, simulated, opened_by, opened_at, supplier, sampling, "
        "sample_seed, purpose, parent_id) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, "
        "(SELECT id FROM lots WHERE name = ?))",
        lot.name, profile_id(db, lot.product_id, lot.profile_text), lot.size, name_of(lot.level), lot.simulated,
        lot.opened.by, lot.opened.at, lot.supplier, name_of(lot.sampling), lot.sample_seed, name_of(lot.purpose),
        lot.parent);
    for (const auto& [defect_class, plan, reason] : lot.plans) {
      int number = 0;
      for (const Stage& stage : plan.stages) {
        db.execute("INSERT INTO plan_stages VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", lot.id,
                   name_of(defect_class), ++number, plan.aql.text(), name_of(plan.severity),
                   std::string{plan.code_letter}, std::string{plan.plan_letter}, plan.inspect_all, stage.sample_size,
                   stage.ac, stage.re, reason.english(), message_column(reason));
      }
    }
    seal(db, Record::lot, lot.id);
    add_lot_audit(db, lot, {.action = Action::opened, .signature = lot.opened});
  });
  return lot;
}

std::optional<Lot> find_lot(Database& db, const std::string& name) {
  Query row = db.query(
      "SELECT lots.*, product, text, status, closed_by, closed_at, reason_message, parents.name AS parent FROM lots "
      "JOIN profiles ON profiles.id = lots.profile_id LEFT JOIN decisions ON lot_id = lots.id "
      "LEFT JOIN lots AS parents ON parents.id = lots.parent_id WHERE lots.name = ?",
      name);
  if (!row.next()) return std::nullopt;
  Lot lot{.id = row.integer("id"),
          .name = name,
          .product_id = row.text("product"),
          .profile_text = row.text("text"),
          .size = row.integer("size"),
          .level = parse_named<InspectionLevel>(row.text("level"), "level"),
          .simulated = row.flag("simulated"),
          .plans = load_plans(db, row.integer("id")),
          .opened = {row.text("opened_by"), row.text("opened_at")},
          .supplier = row.text("supplier"),
          .sampling = parse_named<Sampling>(row.text("sampling"), "sampling"),
          .sample_seed = row.is_null("sample_seed") ? row.integer("id") : row.integer("sample_seed"),
          .purpose = parse_named<Purpose>(row.text("purpose"), "purpose"),
          .parent = row.text("parent")};
  if (!row.is_null("status")) {
    lot.status = parse_named<LotStatus>(row.text("status"), "status");
    lot.closed = {row.text("closed_by"), row.text("closed_at")};
    lot.was_decided_on_old_rule = row.is_null("reason_message");
  }
  return lot;
}

Lot load_lot(Database& db, const std::string& name) {
  if (auto lot = find_lot(db, std::string(trimmed(name)))) return *lot;
  throw InputError(Message("no_such_lot", in_quotes(name)));
}

std::vector<Lot> load_lots(Database& db) { return lots_named(db, db.query("SELECT name FROM lots ORDER BY id")); }

std::vector<Lot> lots_made_from(Database& db, const Lot& lot) {
  return lots_named(db, db.query("SELECT name FROM lots WHERE parent_id = ? ORDER BY id", lot.id));
}

std::vector<Lot> lots_with_serial(Database& db, const std::string& serial) {
  return lots_named(
      db, db.query("SELECT name FROM lots WHERE id IN (SELECT lot_id FROM runs WHERE serial = ?) ORDER BY id", serial));
}

std::vector<Lot> latest_lots(Database& db, bool open_only, const std::string& before) {
  return lots_named(db, db.query("SELECT name FROM lots WHERE NOT (? AND id IN (SELECT lot_id FROM decisions)) AND id "
                                 "< ? ORDER BY id DESC LIMIT 50",
                                 open_only, before.empty() ? INT64_MAX : load_lot(db, before).id));
}

void require_open(Database& db, const Lot& lot) {
  Query decision = db.query("SELECT status FROM decisions WHERE lot_id = ?", lot.id);
  if (!decision.next()) return;
  throw InputError(Message("lot_is_closed", in_quotes(lot.name), decision.text("status")));
}

void add_decision(Database& db, const Lot& lot, const LotTally& tally, const Signature& closed) {
  const std::string status = name_of(tally.outcome());
  db.write([&] {
    db.execute("INSERT INTO decisions VALUES (?, ?, ?, ?, ?, ?)", lot.id, status, tally.reason().english(), closed.by,
               closed.at, message_column(tally.reason()));
    add_class_results(db, lot, tally);
    seal(db, Record::decision, lot.id);
    add_lot_audit(db, lot, {.action = Action::closed, .signature = closed, .subject = status});
    summarise(db, lot);
  });
}

void add_class_results(Database& db, const Lot& lot, const LotTally& tally) {
  for (const ClassTally& counts : tally.classes) {
    if (counts.outcome() == LotStatus::open || lot.purpose != Purpose::original) continue;
    db.execute("INSERT INTO class_results VALUES (?, ?, ?, ?, ?, ?, ?, ?)", lot.id, name_of(counts.defect_class),
               counts.plan.aql.text(), name_of(counts.plan.severity), counts.outcome() == LotStatus::accepted,
               counts.in_gap(), counts.inspected, counts.defectives);
  }
}

}  // namespace oledqc
