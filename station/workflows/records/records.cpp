#include "station/workflows/records/records.hpp"

#include "db/clock_steps.hpp"
#include "db/database.hpp"
#include "db/ledger.hpp"
#include "db/runs.hpp"

namespace oledqc {

std::shared_ptr<Database> open_records(const std::filesystem::path& path, IfMissing if_missing) {
  return std::make_shared<Database>(
      path, if_missing == IfMissing::create ? Database::IfMissing::create : Database::IfMissing::refuse);
}

std::string path_of(const Database& db) { return db.path(); }

std::int64_t records_version(Database& db) { return last_link(db); }

std::vector<Message> recover_abandoned_runs(Database& db) {
  const RecoveredRuns recovered = recover_runs(db);
  std::vector<Message> notices;
  if (recovered.interrupted != 0) notices.push_back(Message("runs_marked_interrupted", recovered.interrupted));
  if (recovered.restored != 0) notices.push_back(Message("runs_restored", recovered.restored));
  return notices;
}

std::vector<Message> recover_from_crash(Database& db) {
  try {
    return recover_abandoned_runs(db);
  } catch (const BenchError& error) {
    return {error.message()};
  }
}

Message clock_warning(Database& db) { return warning_of_clock_step(db); }

}  // namespace oledqc
