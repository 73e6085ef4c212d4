#include "station/workflows/records/upkeep.hpp"

#include "base/files.hpp"
#include "base/text.hpp"
#include "base/timestamp.hpp"
#include "db/backups.hpp"
#include "db/check.hpp"
#include "db/upkeep.hpp"
#include "station/workflows/records/audit_trail.hpp"

namespace oledqc {

CheckResult verify_records(Database& db) { return check_records(db); }

RecordsCopy back_up_records(Database& db, const Actor& actor, const std::filesystem::path& file,
                            const std::atomic<bool>& stop) {
  require_role(actor, duties::keep_records);
  return back_up(db, file, stop);
}

std::filesystem::path next_backup_path(const Database& db) {
  const std::filesystem::path folder = db.path() + ".backups";
  make_folder(folder);
  const std::string moment = with_each_replaced(utc_now(), ":", "");
  std::filesystem::path file = folder / (moment + ".db");
  for (int number = 2; std::filesystem::exists(file); ++number) file = folder / fmt::format("{}-{}.db", moment, number);
  return file;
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
