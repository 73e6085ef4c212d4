#include <charconv>

#include "base/files.hpp"
#include "db/runs.hpp"

namespace oledqc {
namespace {

struct AbandonedRun {
  std::int64_t id = 0;
  std::string uid;
};

std::vector<AbandonedRun> abandoned_runs(Database& db) {
  std::vector<AbandonedRun> runs;
  for (Query row = db.query("SELECT id, uid FROM runs_under_way CROSS JOIN runs ON id = run_id"); row.next();) {
    if (!db.run_locks().is_held(row.integer("id"))) runs.push_back({row.integer("id"), row.text("uid")});
  }
  return runs;
}

/// Finds what the run had saved of its pictures before it was cut off.
Evidence evidence_left_by(const Database& db, std::int64_t run_id) {
  const std::filesystem::path folder = evidence_root(db) / evidence_folder(run_id);
  std::error_code absent;
  if (!std::filesystem::is_directory(folder, absent) || std::filesystem::is_empty(folder, absent)) return {};
  const std::filesystem::path marked = folder / "annotated.jpg";
  return {.folder = evidence_folder(run_id),
          .jpeg = std::filesystem::is_regular_file(marked, absent) ? read_file(marked, max_evidence_bytes) : ""};
}

/// A crash just after a result was committed leaves its kept file behind.
void remove_files_of_finished_runs(Database& db) {
  std::error_code ignored;
  for (const auto& file : std::filesystem::directory_iterator(kept_result_path(db, 0).parent_path(), ignored)) {
    const std::string name = file.path().filename();
    std::int64_t id = 0;
    std::from_chars(name.data() + name.find('-') + 1, name.data() + name.size(), id);
    if (db.number("SELECT run_id AS n FROM results WHERE run_id = ?", id))
      std::filesystem::remove(kept_result_path(db, id), ignored);
  }
}

}  // namespace

RecoveredRuns recover_runs(Database& db) {
  remove_files_of_finished_runs(db);
  // Most calls find nothing, and those must not wait for the right to write.
  if (abandoned_runs(db).empty()) return {};
  RecoveredRuns recovered;
  db.write([&] {
    for (const auto& [id, uid] : abandoned_runs(db)) {
      if (const auto kept = read_kept_result(kept_result_path(db, id), uid)) {
        add_result(db, id, *kept, evidence_left_by(db, id));
        ++recovered.restored;
      } else {
        add_result(db, id, {.verdict = Verdict::interrupted, .reason = Message("program_ended_during_test")}, {});
        ++recovered.interrupted;
      }
    }
  });
  return recovered;
}

}  // namespace oledqc
