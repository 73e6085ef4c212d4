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

Run run_from(const Query& row) {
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
          .fetched_from = row.text("station")};
  if (!row.is_null("voided_by"))
    run.voided = {{row.text("voided_by"), row.text("voided_at")}, row.text("void_reason"), row.flag("of_import")};
  if (row.is_null("verdict")) return run;
  if (!row.is_null("reviewed_by")) run.reviewed = {row.text("reviewed_by"), row.text("reviewed_at")};
  run.result = {.verdict = parse_named<Verdict>(row.text(run.reviewed ? "reviewed_verdict" : "verdict"), "verdict"),
                .reason = message_in(row, "reason"),
                .not_measured = words_in(row.text("not_measured")),
                .bench_ms = row.real("bench_ms"),
                .analysis_ms = row.real("analysis_ms"),
                .usb_round_trips = row.small("usb_round_trips"),
                .by_camera = words_in(row.text("by_camera")),
                .checklist = words_in(row.text("checklist")),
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
        "(SELECT station FROM ledger WHERE record = 'run' AND record_id = runs.id) AS station FROM runs "
        "JOIN benches ON benches.id = bench_id LEFT JOIN results ON results.run_id = runs.id "
        "LEFT JOIN voidings ON voidings.run_id = runs.id LEFT JOIN reviews ON reviews.run_id = runs.id "
        "LEFT JOIN calibrations ON calibrations.id = calibration_id ";
    for (Query row = db.query((select + "WHERE " + condition + " ORDER BY runs.id").c_str(), values...); row.next();) {
      position[row.integer("id")] = runs.size();
      runs.push_back(run_from(row));
    }
    const auto rows_of = [&](const std::string& table) {
      return db.query(
          fmt::format("SELECT * FROM {} WHERE run_id IN (SELECT id FROM runs WHERE {}) ORDER BY run_id, position",
                      table, condition)
              .c_str(),
          values...);
    };
    const auto result_of = [&](const Query& row) -> RunResult& {
      return runs[position.at(row.integer("run_id"))].result.value();
    };
    for (Query row = rows_of("defects"); row.next();) {
      if (!runs[position.at(row.integer("run_id"))].reviewed) read_defect_row(row, result_of(row));
    }
    for (Query row = rows_of("reviewed_defects"); row.next();) read_defect_row(row, result_of(row));
    for (Query row = rows_of("measurements"); detail == Detail::readings && row.next();)
      read_measurement_row(row, result_of(row));
  });
  return runs;
}

}  // namespace

std::vector<Run> load_runs(Database& db, const Lot& lot, Detail detail) {
  std::vector<Run> runs = as_counted_when_decided(lot, load_runs_where(db, detail, "lot_id = ?", lot.id));
  // Each station hears of a shared lot's runs in another order, and all must take the same ones for the sample.
  if (are_of_several_stations(runs)) {
    std::ranges::stable_sort(
        runs, {}, [](const Run& run) { return std::tie(run.start.started.at, run.start.bench, run.start.started.by); });
  }
  return runs;
}

std::vector<Run> load_runs_of(Database& db, const Lot& lot, const std::string& serial) {
  return as_counted_when_decided(
      lot,
      load_runs_where(db, Detail::readings, "lot_id = ?1 AND " + has_key("serial", "?2"), lot.id, serial_key(serial)));
}

std::vector<Run> load_runs_of_failing_modules(Database& db, const Lot& lot) {
  std::vector<Run> runs = load_runs_where(
      db, Detail::verdicts,
      "lot_id = ?1 AND serial IN (SELECT serial FROM runs JOIN results ON results.run_id = id LEFT JOIN reviews ON "
      "reviews.run_id = id WHERE lot_id = ?1 AND coalesce(reviews.verdict, results.verdict) = 'fail')",
      lot.id);
  return as_counted_when_decided(lot, std::move(runs));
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

std::vector<Run> latest_first_verdicts(Database& db, const Lot& lot, int most) {
  // The ledger's order holds also for a resumption that has come from another station.
  return load_runs_where(db, Detail::verdicts, R"(runs.id IN (SELECT id FROM (
      SELECT latest.id, row_number() OVER (PARTITION BY station ORDER BY latest.id DESC) AS age FROM runs AS latest
      CROSS JOIN results ON results.run_id = latest.id
      CROSS JOIN ledger ON record = 'run' AND record_id = latest.id
      WHERE latest.lot_id = ?1 AND imported_from IS NULL
        AND verdict IN ('pass', 'fail') AND latest.id NOT IN (SELECT run_id FROM voidings)
        AND link > (SELECT coalesce(max(link), 0) FROM audit CROSS JOIN ledger ON record = 'audit' AND record_id = audit.id
                    WHERE action = 'line_resumed' AND audit.lot_id = ?1)
        AND NOT EXISTS (SELECT 1 FROM runs AS earlier JOIN results ON results.run_id = earlier.id
                        WHERE earlier.lot_id = ?1 AND earlier.serial = latest.serial AND earlier.id < latest.id
                          AND verdict IN ('pass', 'fail') AND earlier.id NOT IN (SELECT run_id FROM voidings))
      ) WHERE age <= ?2))",
                         lot.id, most);
}

Run load_run(Database& db, std::int64_t run_id) {
  return load_runs_where(db, Detail::readings, "runs.id = ?", run_id).at(0);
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
