#pragma once

#include "base/sequence.hpp"
#include "db/database.hpp"
#include "db/kept_result.hpp"
#include "spec/studies/study.hpp"

namespace oledqc {

struct Evidence {
  std::string folder;  ///< It names a folder within evidence_root, or is empty if there is none.
  std::string jpeg;    ///< The database itself keeps the marked picture, for reports.
};

inline constexpr std::size_t max_evidence_bytes = std::size_t{1} << 30U;

/// The runs' evidence folders lie in this folder, beside the database.
std::filesystem::path evidence_root(const Database& db);
std::string evidence_folder(std::int64_t run_id);
/// A name from the records is not trusted to stay inside the evidence folder.
inline bool is_plain_name(const std::string& name) {
  return !name.empty() && name[0] != '.' && name.find('/') == std::string::npos;
}

/// Names the file in which a run under way keeps what it has found.
std::filesystem::path kept_result_path(const Database& db, std::int64_t run_id);

/// A run from the moment it is on disk. If it is never finished, because of a crash or an exception, `recover_runs`
/// finishes it once this object is gone.
class RunUnderWay {
 public:
  /// Throws InputError if the lot is closed, or has no module left that this serial could be.
  RunUnderWay(Database& db, const Lot& lot, const RunStart& start);
  RunUnderWay(Database& db, const Study& study, const RunStart& start);
  RunUnderWay(const RunUnderWay&) = delete;
  RunUnderWay& operator=(const RunUnderWay&) = delete;
  ~RunUnderWay();

  std::int64_t id() const { return id_; }

  /// Writes what is known so far beside the database, into room that was reserved when the run started. That becomes
  /// the run's result if it is never finished. Returns whether it is kept.
  bool keep(const RunResult& result) noexcept { return kept_->append(result); }

  /// Stores the result, which is on disk on return. It may be called again after it has thrown, or after the caller's
  /// transaction was rolled back.
  void finish(const RunResult& result, const Evidence& evidence = {});

 private:
  RunUnderWay(Database& db, const std::function<std::int64_t()>& add);

  Database& db_;
  std::int64_t id_ = 0;
  std::unique_ptr<KeptResultFile> kept_;
};

struct RecoveredRuns {
  int interrupted = 0;  ///< These runs had kept nothing.
  int restored = 0;     ///< These runs have the result that they had kept.
};

/// Finishes every run that no RunUnderWay holds any longer, in this process or another. A run gets its kept result and
/// whatever evidence it had saved, or else the verdict `interrupted`.
RecoveredRuns recover_runs(Database& db);

/// Stores the result of a run that has none yet. Call it in a transaction.
void add_result(Database& db, std::int64_t run_id, const RunResult& result, const Evidence& evidence);

/// Stores a run that is over, with its result. Call it in a transaction.
void add_finished_run(Database& db, const Lot& lot, const Run& run, const Evidence& evidence = {});

/// Stores results from elsewhere, all of them or none. Throws InputError if the lot is closed.
void add_finished_runs(Database& db, const Lot& lot, const std::vector<Run>& runs);

/// Stores the digests with which `db check` will compare the pictures.
void add_evidence_digests(Database& db, std::int64_t run_id, const Evidence& evidence);

enum class Detail {
  verdicts,      ///< This is what a module's standing depends on.
  findings,      ///< This adds the checklist, and the marks that do not count.
  readings,      ///< This adds the readings to the findings.
  before_review  ///< These are the findings as the bench recorded them, whatever an inspector said later.
};

inline bool are_of_several_stations(const std::vector<Run>& runs) {
  return std::ranges::adjacent_find(runs, std::not_equal_to{}, &Run::fetched_from) != runs.end();
}

/// These functions load runs in the order of their places, and without the bench's text.
std::vector<Run> load_runs(Database& db, const Lot& lot, Detail detail = Detail::readings);
std::vector<Run> load_runs_of(Database& db, const Lot& lot, const std::string& serial);
std::vector<Run> load_study_runs(Database& db, std::int64_t study_id);
Run load_run(Database& db, std::int64_t run_id, Detail detail = Detail::readings);
/// Loads those that exist, without their readings. They are counted by the rules of that lot.
std::vector<Run> load_runs_with_ids(Database& db, const Lot& lot, const std::vector<std::int64_t>& ids);
/// Lists the runs of the module with that key.
std::vector<std::int64_t> run_ids_of(Database& db, const Lot& lot, const std::string& key);

/// Loads more of runs that were loaded with less detail, and holds only a few of them at a time. Call it in the
/// transaction in which they were loaded.
void visit_in_detail(Database& db, const std::vector<Run>& runs, Detail detail, const Visit<Run>& visit);

/// Loads the bench's latest runs, in any lot of this lot's product. Only the newest records are searched.
std::vector<Run> latest_runs(Database& db, const Lot& like, const std::string& bench, int most);

/// Loads the last runs that this station has made for the lot on that bench.
std::vector<Run> last_own_runs(Database& db, const Lot& lot, const std::string& bench, int most);

/// Numbers a module that has no serial: "#1", "#2" and so on. A number that got no verdict is given out again.
std::string next_module_number(Database& db, const Lot& lot);

/// Returns the serial as the lot first met it, if the lot has a run of that module.
std::optional<std::string> first_spelling(Database& db, const Lot& lot, const std::string& serial);

/// Loads the full description of the bench on which the run was made.
std::string load_bench_text(Database& db, std::int64_t run_id);

/// Loads the run's marked picture. It is empty if the run has none.
std::string load_picture(Database& db, std::int64_t run_id);
bool has_marked_picture(Database& db, std::int64_t run_id);

/// Call it in a transaction that also adds an entry to the audit trail.
void add_voiding(Database& db, std::int64_t run_id, const Voiding& voiding);

}  // namespace oledqc
