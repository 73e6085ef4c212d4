#include "db/daily_backups.hpp"

#include <fnmatch.h>

#include "base/timestamp.hpp"
#include "db/backups.hpp"
#include "db/check.hpp"

namespace oledqc {
namespace {

/// They go by their numbers and not their dates, so that a wrong clock cannot make the newest look like the oldest.
std::map<int, std::filesystem::path> daily_backups_in(const std::filesystem::path& folder) {
  std::map<int, std::filesystem::path> backups;
  std::error_code ignored;
  for (const auto& file : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = file.path().filename();
    if (fnmatch("daily-[0-9][0-9][0-9][0-9][0-9][0-9]-*-*-*[0-9].db", name.c_str(), 0) == 0)
      backups[std::stoi(name.substr(name.find('-') + 1))] = file.path();
  }
  return backups;
}

}  // namespace

DailyBackup add_daily_backup(Database& db, const std::filesystem::path& folder, int most_kept,
                             const std::atomic<bool>& stop) {
  std::map<int, std::filesystem::path> older = daily_backups_in(folder);
  const int number = older.empty() ? 1 : older.rbegin()->first + 1;
  DailyBackup made{.file = folder / fmt::format("daily-{:06}-{}.db", number, local_day(utc_now()))};
  made.copy = back_up(db, made.file, stop);
  Database copy(made.file, Database::IfMissing::refuse, Database::Access::read_only);
  made.problems = check_records(copy, PictureCheck::skipped).problems;
  if (made.copy.pictures_lost != 0)
    made.problems.push_back(fmt::format("{} picture(s) were missing or changed", made.copy.pictures_lost));
  for (; made.problems.empty() && std::ssize(older) >= most_kept; older.erase(older.begin())) {
    const std::string file = older.begin()->second;
    std::error_code error;
    // The file goes first, so that no backup is left without its pictures.
    if (std::filesystem::remove(file, error)) made.deleted.push_back(file);
    if (!error) std::filesystem::remove_all(file + ".evidence", error);
    if (error) throw InputError(Message("cannot_write_file", printable(file), error.message()));
  }
  return made;
}

}  // namespace oledqc
