#include "db/runs.hpp"

#include <fmt/format.h>

#include "base/files.hpp"
#include "base/timestamp.hpp"
#include "db/audit.hpp"
#include "db/counts/counted_lot.hpp"
#include "db/defect_rows.hpp"
#include "db/ledger.hpp"
#include "db/lots.hpp"
#include "db/message_columns.hpp"
#include "db/serial_index.hpp"
#include "db/spellings.hpp"
#include "spec/labels/identity.hpp"

namespace oledqc {
namespace {

std::int64_t add_start(Database& db, std::optional<std::int64_t> lot_id, std::optional<std::int64_t> study_id,
                       const RunStart& start) {
  auto bench = db.number("SELECT id AS n FROM benches WHERE name = ? AND text = ?", start.bench, start.bench_text);
  if (!bench) {
    bench = db.insert("INSERT INTO benches (name, text) VALUES (?, ?)", start.bench, start.bench_text);
    seal(db, Record::bench, *bench);
  }
  const std::int64_t id = db.insert(
      "INSERT INTO runs (lot_id, serial, operator, started_at, program_version, bench_id, interface, supply, "
      "calibration_id, imported_from, study_id, exposure_seconds, call_by_eye, inspected_by, inspected_on, "
      "socket) "
      "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, nullif(?, ''), ?, ?, ?, nullif(?, ''), nullif(?, ''), ?)",
      lot_id, start.serial, start.started.by, start.started.at, start.program_version, bench,
      start.interface ? name_of(*start.interface) : "", start.supply ? name_of(*start.supply) : "",
      start.calibration_id, start.imported_from, study_id, start.exposure_seconds,
      start.call_by_eye ? std::optional(name_of(*start.call_by_eye)) : std::nullopt, start.inspected_by,
      start.inspected_on, start.socket);
  note_serial(db, start.serial);
  index_serial_of(db, id);
  seal(db, Record::run, id);
  return id;
}

}  // namespace

std::filesystem::path evidence_root(const Database& db) { return db.path() + ".evidence"; }

std::string evidence_folder(std::int64_t run_id) { return fmt::format("run-{:06}", run_id); }

std::filesystem::path kept_result_path(const Database& db, std::int64_t run_id) {
  return std::filesystem::path(db.path() + ".kept") / evidence_folder(run_id);
}

void add_result(Database& db, std::int64_t run_id, const RunResult& result, const Evidence& evidence) {
  const Message note = stored_note(result);
  db.execute("INSERT INTO results VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", run_id,
             name_of(result.verdict), result.reason.english(), joined(result.not_measured, " "), evidence.folder,
             utc_now(), result.bench_ms, result.analysis_ms, result.usb_round_trips, joined(result.by_camera, " "),
             joined(result.checklist, " "), stored_classes(result.awaiting), note.english(),
             message_column(result.reason), message_column(note), result.incomplete);
  int position = 0;
  for (const auto* readings : {&result.measurements, &result.conditions, &result.margins}) {
    const bool of_bench = readings == &result.conditions;
    for (const Measurement& reading : *readings) {
      db.execute("INSERT INTO measurements VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", run_id, ++position, of_bench,
                 reading.name, reading.value, reading.unit, reading.min, reading.max, reading.over_range,
                 reading.basis ? std::optional(name_of(*reading.basis)) : std::nullopt);
    }
  }
  add_defect_rows(db, "defects", run_id, result);
  if (!evidence.jpeg.empty()) db.execute("INSERT INTO pictures VALUES (?, ?)", run_id, Blob{evidence.jpeg});
  add_evidence_digests(db, run_id, evidence);
  seal(db, Record::result, run_id);
  if (!db.number("DELETE FROM runs_under_way WHERE run_id = ? RETURNING run_id AS n", run_id)) return;
  db.after_commit([kept = kept_result_path(db, run_id)] {
    std::error_code ignored;
    std::filesystem::remove(kept, ignored);
  });
}

RunUnderWay::RunUnderWay(Database& db, const Lot& lot, const RunStart& start)
    : RunUnderWay(db, [&] {
        require_open(db, lot);
        require_room_for(db, lot, {start.serial});
        return add_start(db, lot.id, std::nullopt, start);
      }) {}

RunUnderWay::RunUnderWay(Database& db, const Study& study, const RunStart& start)
    : RunUnderWay(db, [&] { return add_start(db, std::nullopt, study.id, start); }) {}

RunUnderWay::RunUnderWay(Database& db, const std::function<std::int64_t()>& add) : db_(db) {
  try {
    db.write([&] {
      id_ = add();
      db.execute("INSERT INTO runs_under_way VALUES (?)", id_);
      // The lock comes before the commit, or another process could find the run without an owner.
      db.run_locks().hold(id_);
      Query run = db.query("SELECT uid FROM runs WHERE id = ?", id_);
      run.next();
      kept_ = std::make_unique<KeptResultFile>(kept_result_path(db, id_), run.text("uid"));
    });
  } catch (...) {
    // A file that this leaves behind is written over by the next run, which gets the same number.
    if (id_ != 0) db.run_locks().let_go(id_);
    throw;
  }
}

RunUnderWay::~RunUnderWay() { db_.run_locks().let_go(id_); }

void RunUnderWay::finish(const RunResult& result, const Evidence& evidence) {
  db_.write([&] { add_result(db_, id_, result, evidence); });
}

void add_finished_run(Database& db, const Lot& lot, const Run& run, const Evidence& evidence) {
  add_result(db, add_start(db, lot.id, std::nullopt, run.start), run.result.value(), evidence);
}

void add_finished_runs(Database& db, const Lot& lot, const std::vector<Run>& runs) {
  db.write([&] {
    require_open(db, lot);
    for (const Run& run : runs) add_finished_run(db, lot, run);
  });
}

void add_evidence_digests(Database& db, std::int64_t run_id, const Evidence& evidence) {
  const auto add = [&](const std::string& name, const std::string& bytes) {
    db.execute("INSERT INTO evidence_digests VALUES (?, ?, ?)", run_id, name, digest_of(bytes));
  };
  if (!evidence.jpeg.empty()) add("", evidence.jpeg);
  if (evidence.folder.empty()) return;
  std::error_code absent;
  for (const auto& file : std::filesystem::directory_iterator(evidence_root(db) / evidence.folder, absent)) {
    if (file.is_regular_file()) add(file.path().filename(), read_file(file, max_evidence_bytes));
  }
}

std::optional<std::string> first_spelling(Database& db, const Lot& lot, const std::string& serial) {
  const std::string sql =
      "SELECT serial FROM runs WHERE lot_id = ?1 AND " + has_key("serial", "?2") + " ORDER BY +id LIMIT 1";
  Query row = db.query(sql.c_str(), lot.id, serial_key(serial));
  return row.next() ? std::optional(row.text("serial")) : std::nullopt;
}

std::string next_module_number(Database& db, const Lot& lot) {
  const auto highest = db.number(
      "SELECT CAST(substr(serial, 2) AS INTEGER) AS n FROM runs CROSS JOIN results ON run_id = id WHERE lot_id = ? "
      "AND serial GLOB '#[0-9]*' AND length(serial) < 16 AND verdict IN ('pass', 'fail') ORDER BY 1 DESC LIMIT 1",
      lot.id);
  return fmt::format("#{}", highest.value_or(0) + 1);
}

void add_voiding(Database& db, std::int64_t run_id, const Voiding& voiding) {
  db.execute("INSERT INTO voidings VALUES (?, ?, ?, ?, nullif(?, 0))", run_id, voiding.signature.by,
             voiding.signature.at, voiding.reason, voiding.is_of_import);
  seal(db, Record::voiding, run_id);
}

}  // namespace oledqc
