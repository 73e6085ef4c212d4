#include "station/workflows/records/upkeep.hpp"

#include "base/files.hpp"
#include "base/text.hpp"
#include "base/timestamp.hpp"
#include "db/backups.hpp"
#include "db/check.hpp"
#include "db/daily_backups.hpp"
#include "db/upkeep.hpp"
#include "station/workflows/records/audit_trail.hpp"

namespace oledqc {
namespace {

std::filesystem::path own_backup_folder(const Database& db) {
  std::filesystem::path folder = db.path() + ".backups";
  make_folder(folder);
  return folder;
}

}  // namespace

CheckResult verify_records(Database& db) { return check_records(db); }

RecordsCopy back_up_records(Database& db, const Actor& actor, const std::filesystem::path& file,
                            const std::atomic<bool>& stop) {
  require_role(actor, duties::keep_records);
  return back_up(db, file, stop);
}

std::filesystem::path next_backup_path(const Database& db) {
  const std::filesystem::path folder = own_backup_folder(db);
  const std::string moment = with_each_replaced(utc_now(), ":", "");
  std::filesystem::path file = folder / (moment + ".db");
  for (int number = 2; std::filesystem::exists(file); ++number) file = folder / fmt::format("{}-{}.db", moment, number);
  return file;
}

DailyBackup make_daily_backup(Database& db, const Actor& actor, const std::string& folder, int most_kept,
                              const std::atomic<bool>& stop) {
  require_role(actor, duties::keep_records);
  std::error_code ignored;
  if (!folder.empty() && !std::filesystem::is_directory(folder, ignored))
    throw InputError(fmt::format("there is no folder {}; mount its disk, or create it", in_quotes(folder)));
  return add_daily_backup(db, folder.empty() ? own_backup_folder(db) : std::filesystem::path(folder), most_kept, stop);
}

RecordsCopy restore_records(const Actor& actor, const std::filesystem::path& backup,
                            const std::filesystem::path& database, const std::atomic<bool>& stop) {
  require_role(actor, duties::keep_records);
  return restore(backup, database, stop);
}

std::optional<int> picture_retention(Database& db) { return retention_days(db); }

void set_picture_retention(Database& db, const Actor& actor, std::optional<int> days, const std::string& reason) {
  require_role(actor, duties::keep_records);
  set_retention(db, days, actor.signature(), checked_reason(reason));
}

int prune_old_pictures(Database& db, const Actor& actor) {
  require_role(actor, duties::keep_records);
  return prune_pictures(db, actor.signature());
}

}  // namespace oledqc
