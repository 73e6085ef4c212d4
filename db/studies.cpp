#include "db/studies.hpp"

#include <fmt/format.h>

#include "db/ledger.hpp"
#include "db/lots.hpp"
#include "db/message_columns.hpp"
#include "db/reused_names.hpp"
#include "db/runs.hpp"
#include "db/spellings.hpp"
#include "spec/labels/identity.hpp"

namespace oledqc {
namespace {

StudyEvent event_from(const Query& row) {
  return {.what = parse_named<StudyEventKind>(row.text("what"), "event"),
          .signature = {row.text("done_by"), row.text("done_at")},
          .serial = row.text("serial"),
          .bench = row.text("bench"),
          .seconds = row.real("seconds"),
          .detail = message_in(row, "detail")};
}

Study load_study_with_id(Database& db, std::int64_t id) {
  Query row = db.query(
      "SELECT studies.*, text, (SELECT count(*) FROM studies AS other WHERE other.name = studies.name) AS namesakes, "
      "(SELECT count(*) FROM studies AS other WHERE other.name = studies.name AND other.id <= studies.id) AS number "
      "FROM studies JOIN profiles ON profiles.id = profile_id WHERE studies.id = ?",
      id);
  row.next();
  Study study{.id = id,
              .name = row.text("name"),
              .kind = parse_named<StudyKind>(row.text("kind"), "kind"),
              .product = parse_profile(row.text("text"), "the profile of study " + in_quotes(row.text("name"))),
              .simulated = row.flag("simulated"),
              .opened = {row.text("opened_by"), row.text("opened_at")},
              .trials = row.small("trials"),
              .test_id = row.text("test"),
              .cancelled = cancellation_of_study(db, id)};
  if (row.small("number") < row.small("namesakes")) study.name = FormerName{study.name, row.small("number")}.text();
  for (Query part = db.query("SELECT * FROM study_modules WHERE study_id = ? ORDER BY position", study.id);
       part.next();)
    study.modules.push_back({part.text("serial"), part.text("known")});
  for (Query part = db.query("SELECT * FROM appraisers WHERE study_id = ? ORDER BY position", study.id); part.next();)
    study.appraisers.push_back(part.text("name"));
  return study;
}

std::vector<Study> studies_listed(Database& db, Query ids) {
  std::vector<Study> studies;
  while (ids.next()) studies.push_back(load_study_with_id(db, ids.integer("id")));
  return studies;
}

/// A product's latest pair replaces the earlier ones, also when it is removed.
constexpr const char* pairs_in_force =
    "SELECT id FROM (SELECT max(studies.id) AS id, product FROM studies JOIN profiles ON profiles.id = profile_id "
    "WHERE kind = 'reference' AND simulated = ?1 AND ?2 IN ('', product) GROUP BY product) "
    "WHERE id NOT IN (SELECT study_id FROM cancelled_studies) ORDER BY product";

}  // namespace

Study add_study(Database& db, Study study) {
  db.write([&] {
    if (db.number("SELECT id AS n FROM studies WHERE name = ? AND id NOT IN (SELECT study_id FROM cancelled_studies)",
                  study.name))
      throw InputError(Message("study_name_taken", in_quotes(study.name)));
    study.id = db.insert("INSERT INTO studies VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)", study.name, name_of(study.kind),
                         profile_id(db, study.product.id, study.product.profile_text), study.simulated, study.opened.by,
                         study.opened.at, study.trials, study.test_id);
    int position = 0;
    for (const StudyModule& module : study.modules) {
      db.execute("INSERT INTO study_modules VALUES (?, ?, ?, ?)", study.id, ++position, module.serial, module.known);
      note_serial(db, module.serial);
    }
    for (const std::string& name : study.appraisers)
      db.execute("INSERT INTO appraisers VALUES (?, ?, ?)", study.id, ++position, name);
    seal(db, Record::study, study.id);
  });
  return study;
}

Study load_study(Database& db, const std::string& name) {
  const std::string typed(trimmed(name));
  auto id = db.number("SELECT max(id) AS n FROM studies WHERE name = ?", typed);
  if (const auto former = former_name_in(typed); former && !id)
    id = db.number("SELECT id AS n FROM studies WHERE name = ? ORDER BY id LIMIT 1 OFFSET ?", former->name,
                   former->number - 1);
  if (!id) throw InputError(Message("study_not_on_record", in_quotes(name)));
  return load_study_with_id(db, *id);
}

std::optional<Ruling> cancellation_of_study(Database& db, std::int64_t study_id) {
  Query row =
      db.query("SELECT * FROM study_events WHERE study_id = ? AND what = 'cancelled' ORDER BY id LIMIT 1", study_id);
  if (!row.next()) return std::nullopt;
  return Ruling{{row.text("done_by"), row.text("done_at")}, row.text("detail")};
}

void require_not_cancelled(Database& db, const Study& study) {
  if (cancellation_of_study(db, study.id)) throw InputError(Message("study_is_cancelled", in_quotes(study.name)));
}

StudyRecord load_record(Database& db, const Study& study) {
  StudyRecord record{study};
  db.read([&] {
    record.runs = load_study_runs(db, study.id);
    for (Query row = db.query("SELECT * FROM study_events WHERE study_id = ? ORDER BY id", study.id); row.next();)
      record.events.push_back(event_from(row));
  });
  return record;
}

std::vector<Study> load_studies(Database& db) {
  return studies_listed(db, db.query("SELECT id FROM studies WHERE kind <> 'reference' ORDER BY id DESC"));
}

std::vector<std::string> studies_with_serial(Database& db, const std::string& serial) {
  std::vector<std::string> names;
  const std::string sql =
      "SELECT DISTINCT id, name FROM studies JOIN study_modules ON study_id = id "
      "WHERE id NOT IN (SELECT study_id FROM cancelled_studies) AND " +
      has_key("serial", "?1");
  for (Query row = db.query(sql.c_str(), serial_key(serial)); row.next();) names.push_back(row.text("name"));
  return names;
}

void add_event(Database& db, const Study& study, const StudyEvent& event) {
  db.write([&] {
    seal(db, Record::event,
         db.insert("INSERT INTO study_events VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)", study.id, name_of(event.what),
                   event.signature.by, event.signature.at, event.serial, event.bench, event.seconds,
                   event.detail.english(), message_column(event.detail)));
  });
}

std::vector<Study> reference_pairs(Database& db, bool simulated) {
  return studies_listed(db, db.query(pairs_in_force, simulated, std::string()));
}

bool has_reference_pair(Database& db, const std::string& product, bool simulated) {
  return db.query(pairs_in_force, simulated, product).next();
}

std::int64_t count_studies(Database& db) { return db.number("SELECT count(*) AS n FROM studies").value(); }

std::vector<ReferenceCheck> latest_checks(Database& db, const CheckFilter& filter) {
  const std::string sql = fmt::format(
      "SELECT study_events.*, product FROM study_events CROSS JOIN studies ON studies.id = study_id JOIN profiles ON "
      "profiles.id = profile_id WHERE what IN ('check_passed', 'check_failed') AND simulated = ?1 AND {} AND "
      "?3 IN ('', product) ORDER BY study_events.id DESC LIMIT ?4",
      filter.bench.empty() ? "?2 = ''" : "bench = ?2");
  std::vector<ReferenceCheck> checks;
  for (Query row = db.query(sql.c_str(), filter.simulated, filter.bench, filter.product, filter.most); row.next();) {
    const StudyEvent event = event_from(row);
    checks.push_back({.passed = event.what == StudyEventKind::check_passed,
                      .signature = event.signature,
                      .bench = event.bench,
                      .product = row.text("product"),
                      .problem = event.detail});
  }
  return checks;
}

std::vector<std::pair<std::string, int>> lots_tested(Database& db, const std::string& bench, bool simulated,
                                                     const std::string& from, const std::string& to) {
  const std::string after_any_moment = "9";  // Moments are compared as text.
  std::vector<std::pair<std::string, int>> lots;
  // The lots' own dates come first, so that few runs are read.
  for (Query row = db.query(
           "SELECT lots.name, count(DISTINCT serial) AS modules FROM lots LEFT JOIN decisions ON decisions.lot_id = "
           "lots.id CROSS JOIN runs ON runs.lot_id = lots.id JOIN benches ON benches.id = bench_id "
           "WHERE benches.name = ?1 AND simulated = ?2 AND coalesce(closed_at, ?3) >= ?3 AND opened_at <= ?4 "
           "AND lots.id NOT IN (SELECT lot_id FROM cancelled_lots) "
           "AND started_at BETWEEN ?3 AND ?4 GROUP BY lots.id",
           bench, simulated, from, to.empty() ? after_any_moment : to);
       row.next();) {
    lots.emplace_back(row.text("name"), row.small("modules"));
  }
  return lots;
}

std::optional<std::pair<Study, StudyEvent>> unfinished_drive(Database& db, const std::string& bench, bool simulated) {
  Query row = db.query(
      "SELECT study_events.* FROM study_events JOIN studies ON studies.id = study_id WHERE bench = ? AND "
      "simulated = ? AND what IN ('powered', 'stopped') ORDER BY study_events.id DESC LIMIT 1",
      bench, simulated);
  if (!row.next() || row.text("what") != name_of(StudyEventKind::powered)) return std::nullopt;
  const StudyEvent event = event_from(row);
  // The chain orders runs and events alike, whatever the clock did.
  const auto others = db.number(
      "SELECT count(*) AS n FROM ledger JOIN runs ON runs.id = record_id JOIN benches ON benches.id = bench_id WHERE "
      "link > (SELECT max(link) FROM ledger WHERE record = 'event' AND record_id = ?) AND record = 'run' AND "
      "benches.name = ? AND (study_id IS NOT ? OR serial <> ?)",
      row.integer("id"), bench, row.integer("study_id"), event.serial);
  if (others > 0 || cancellation_of_study(db, row.integer("study_id"))) return std::nullopt;
  return std::pair(load_study_with_id(db, row.integer("study_id")), event);
}

std::string study_name(Database& db, std::int64_t id) {
  Query row = db.query("SELECT name FROM studies WHERE id = ?", id);
  return row.next() ? row.text("name") : "";
}

}  // namespace oledqc
