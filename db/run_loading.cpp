#include <unordered_map>

#include <fmt/format.h>

#include "db/defect_rows.hpp"
#include "db/message_columns.hpp"
#include "db/runs.hpp"
#include "db/spellings.hpp"
#include "spec/labels/identity.hpp"
#include "spec/measurements.hpp"
#include "spec/standing.hpp"

namespace oledqc {
namespace {

Run run_from(const Query& row, Detail detail) {
  Run run{.id = row.integer("id"),
          .start = {.serial = row.text("serial"),
                    .started = {row.text("operator"), row.text("started_at")},
                    .program_version = row.text("program_version"),
                    .bench = row.text("bench"),
                    .interface = find_named<Interface>(row.text("interface")),
                    .supply = find_named<Supply>(row.text("supply")),
                    .calibration_id = row.optional_small("calibration_id"),
                    .imported_from = row.text("imported_from"),
                    .exposure_seconds = row.optional_real("exposure_seconds"),
                    .call_by_eye = find_named<Verdict>(row.text("call_by_eye")),
                    .inspected_by = row.text("inspected_by"),
                    .inspected_on = row.text("inspected_on"),
                    .socket = row.optional_small("socket")},
          .calibrated_at = row.text("made_at"),
          .evidence = row.text("evidence"),
          .fetched_from = row.text("station"),
          .place = row.text("place")};
  if (!row.is_null("voided_by"))
    run.voided = {{row.text("voided_by"), row.text("voided_at")}, row.text("void_reason"), row.flag("of_import")};
  if (row.is_null("verdict")) return run;
  if (!row.is_null("reviewed_by") && detail != Detail::before_review)
    run.reviewed = {row.text("reviewed_by"), row.text("reviewed_at")};
  run.result = {.verdict = parse_named<Verdict>(row.text(run.reviewed ? "reviewed_verdict" : "verdict"), "verdict"),
                .reason = message_in(row, "reason"),
                .not_measured = words_in(row.text("not_measured")),
                .bench_ms = row.real("bench_ms"),
                .analysis_ms = row.real("analysis_ms"),
                .usb_round_trips = row.small("usb_round_trips"),
                .by_camera = words_in(row.text("by_camera")),
                .checklist = words_in(detail == Detail::verdicts ? "" : row.text("checklist")),
                .awaiting = classes_in(row.text(run.reviewed ? "still_awaiting" : "awaiting")),
                .incomplete = row.flag("incomplete")};
  read_stored_note(message_in(row, "cosmetic_note"), *run.result);
  if (run.reviewed) run.result->doubt.reset();
  return run;
}

void read_measurement_row(const Query& row, RunResult& result) {
  Measurement reading{.name = row.text("name"),
                      .value = row.real("value"),
                      .unit = row.text("unit"),
                      .min = row.optional_real("min"),
                      .max = row.optional_real("max"),
                      .over_range = row.flag("over_range"),
                      .basis = find_named<LimitBasis>(row.text("limit_basis"))};
  std::vector<Measurement>& of_module = is_margin(reading.name) ? result.margins : result.measurements;
  (row.flag("of_bench") ? result.conditions : of_module).push_back(std::move(reading));
}

template <class... Values>
std::vector<Run> load_runs_where(Database& db, Detail detail, const std::string& condition, const Values&... values) {
  std::vector<Run> runs;
  db.read([&] {
    std::unordered_map<std::int64_t, std::size_t> position;
    const std::string select =
        "SELECT runs.*, results.*, benches.name AS bench, made_at, voided_by, voided_at, "
        "voidings.reason AS void_reason, of_import, "
        "reviewed_by, reviewed_at, reviews.verdict AS reviewed_verdict, reviews.awaiting AS still_awaiting, "
        "station, place FROM runs LEFT JOIN ledger ON record = 'run' AND record_id = runs.id "
        "JOIN benches ON benches.id = bench_id LEFT JOIN results ON results.run_id = runs.id "
        "LEFT JOIN voidings ON voidings.run_id = runs.id LEFT JOIN reviews ON reviews.run_id = runs.id "
        "LEFT JOIN calibrations ON calibrations.id = calibration_id ";
    runs.reserve(db.number(("SELECT count(*) AS n FROM runs WHERE " + condition).c_str(), values...).value());
    for (Query row = db.query((select + "WHERE " + condition).c_str(), values...); row.next();)
      runs.push_back(run_from(row, detail));
    const auto order = [](const Run& run) { return std::tie(run.place, run.id); };
    if (!std::ranges::is_sorted(runs, {}, order)) std::ranges::sort(runs, {}, order);
    for (std::size_t index = 0; index < runs.size(); ++index) position[runs[index].id] = index;
    const char* of_defects = detail == Detail::verdicts ? "coalesce(allowed, 0) = 0" : "true";
    const auto rows_of = [&](const char* table, const char* wanted) {
      return db.query(
          fmt::format(
              "SELECT * FROM {} WHERE run_id IN (SELECT id FROM runs WHERE {}) AND {} ORDER BY run_id, position", table,
              condition, wanted)
              .c_str(),
          values...);
    };
    const auto result_of = [&](const Query& row) -> RunResult& {
      return runs[position.at(row.integer("run_id"))].result.value();
    };
    for (Query row = rows_of("defects", of_defects); row.next();) {
      if (!runs[position.at(row.integer("run_id"))].reviewed) read_defect_row(row, result_of(row));
    }
    for (Query row = rows_of("reviewed_defects", of_defects); detail != Detail::before_review && row.next();)
      read_defect_row(row, result_of(row));
    for (Query row = rows_of("measurements", "true"); detail == Detail::readings && row.next();)
      read_measurement_row(row, result_of(row));
  });
  return runs;
}

std::vector<Run> runs_with_ids(Database& db, Detail detail, const std::vector<std::int64_t>& ids) {
  return load_runs_where(db, detail, "runs.id IN (SELECT value FROM json_each(?))",
                         fmt::format("[{}]", fmt::join(ids, ",")));
}

}  // namespace

std::vector<Run> load_runs(Database& db, const Lot& lot, Detail detail) {
  return as_counted_when_decided(lot, load_runs_where(db, detail, "lot_id = ?", lot.id));
}

std::vector<Run> load_runs_with_ids(Database& db, const Lot& lot, const std::vector<std::int64_t>& ids) {
  return as_counted_when_decided(lot, runs_with_ids(db, Detail::verdicts, ids));
}

std::vector<std::int64_t> run_ids_of(Database& db, const Lot& lot, const std::string& key) {
  static const std::string sql = "SELECT id FROM runs WHERE lot_id = ?1 AND " + has_key("serial", "?2");
  std::vector<std::int64_t> ids;
  for (Query row = db.query(sql.c_str(), lot.id, key); row.next();) ids.push_back(row.integer("id"));
  return ids;
}

void visit_in_detail(Database& db, const std::vector<Run>& runs, Detail detail, const Visit<Run>& visit) {
  constexpr std::size_t runs_at_a_time = 200;
  for (std::size_t first = 0; first < runs.size(); first += runs_at_a_time) {
    std::vector<std::int64_t> ids;
    for (std::size_t i = first; i < std::min(runs.size(), first + runs_at_a_time); ++i) ids.push_back(runs[i].id);
    std::size_t index = first;
    for (Run& run : runs_with_ids(db, detail, ids)) {
      // An old lot's rules may have closed a checklist, by a run that is not among these few.
      if (const auto& known = runs[index++].result; known && run.result) run.result->awaiting = known->awaiting;
      visit(run);
    }
  }
}

std::vector<Run> load_runs_of(Database& db, const Lot& lot, const std::string& serial) {
  return as_counted_when_decided(
      lot,
      load_runs_where(db, Detail::readings, "lot_id = ?1 AND " + has_key("serial", "?2"), lot.id, serial_key(serial)));
}

std::vector<Run> load_study_runs(Database& db, std::int64_t study_id) {
  return load_runs_where(db, Detail::readings, "study_id = ?", study_id);
}

std::vector<Run> latest_runs(Database& db, const Lot& like, const std::string& bench, int most) {
  return load_runs_where(db, Detail::readings,
                         "runs.id IN (SELECT runs.id FROM runs CROSS JOIN lots ON lots.id = lot_id JOIN profiles ON "
                         "profiles.id = profile_id JOIN benches ON benches.id = bench_id WHERE runs.id > (SELECT "
                         "max(id) FROM runs) - 10 * ?4 AND product = ?1 AND "
                         "simulated = ?2 AND benches.name = ?3 ORDER BY runs.id DESC LIMIT ?4)",
                         like.product_id, like.simulated, bench, most);
}

std::vector<Run> last_own_runs(Database& db, const Lot& lot, const std::string& bench, int most) {
  std::vector<std::int64_t> ids;
  // A bench has a row for each description that it has had, and the index gives the last runs of each.
  for (Query described = db.query("SELECT id FROM benches WHERE name = ?", bench); described.next();) {
    for (Query row = db.query("SELECT id FROM runs CROSS JOIN ledger ON record = 'run' AND record_id = id "
                              "WHERE lot_id = ? AND bench_id = ? AND origin IS NULL ORDER BY id DESC LIMIT ?",
                              lot.id, described.integer("id"), most);
         row.next();)
      ids.push_back(row.integer("id"));
  }
  std::ranges::sort(ids, std::greater{});
  ids.resize(std::min<std::size_t>(ids.size(), most));
  return runs_with_ids(db, Detail::verdicts, ids);
}

Run load_run(Database& db, std::int64_t run_id, Detail detail) {
  return load_runs_where(db, detail, "runs.id = ?", run_id).at(0);
}

std::string load_bench_text(Database& db, std::int64_t run_id) {
  Query row = db.query("SELECT text FROM runs JOIN benches ON benches.id = bench_id WHERE runs.id = ?", run_id);
  return row.next() ? row.text("text") : "";
}

bool has_marked_picture(Database& db, std::int64_t run_id) {
  return db.number("SELECT run_id AS n FROM pictures WHERE run_id = ?", run_id).has_value();
}

std::string load_picture(Database& db, std::int64_t run_id) {
  Query row = db.query("SELECT jpeg FROM pictures WHERE run_id = ?", run_id);
  return row.next() ? row.text("jpeg") : "";
}

}  // namespace oledqc
