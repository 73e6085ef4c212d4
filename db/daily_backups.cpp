#include "db/daily_backups.hpp"

#include <deque>

#include <fnmatch.h>

#include "base/timestamp.hpp"
#include "db/backups.hpp"
#include "db/changes.hpp"
#include "db/check.hpp"

namespace oledqc {
namespace {

struct NumberedBackup {
  int number = 0;
  std::string cursor;  ///< It names the last record that the backup has.
  std::string file;
};

/// They go by their numbers and not their dates, so that a wrong clock cannot make the newest look like the oldest.
std::deque<NumberedBackup> daily_backups_in(const std::filesystem::path& folder) {
  std::deque<NumberedBackup> backups;
  std::error_code ignored;
  for (const auto& file : std::filesystem::directory_iterator(folder, ignored)) {
    if (fnmatch("daily-[0-9][0-9][0-9][0-9][0-9][0-9]-*-*-*-*.db", file.path().filename().c_str(), 0) != 0) continue;
    const std::vector<std::string> parts = split(file.path().stem().string(), '-');
    backups.push_back({std::stoi(parts.at(1)), parts.back(), file.path()});
  }
  std::ranges::sort(backups, {}, &NumberedBackup::number);
  return backups;
}

}  // namespace

DailyBackup add_daily_backup(Database& db, const std::filesystem::path& folder, int most_kept,
                             const std::atomic<bool>& stop) {
  std::deque<NumberedBackup> older = daily_backups_in(folder);
  const int number = older.empty() ? 1 : older.back().number + 1;
  DailyBackup made{
      .file = folder / fmt::format("daily-{:06}-{}-{}.db", number, local_day(utc_now()), cursor_at(db, last_link(db)))};
  made.of_other_records = static_cast<int>(
      std::erase_if(older, [&](const NumberedBackup& backup) { return !link_of_cursor(db, backup.cursor); }));
  made.copy = back_up(db, made.file, stop);
  Database copy(made.file, Database::IfMissing::refuse, Database::Access::read_only);
  made.problems = check_records(copy, PictureCheck::skipped).problems;
  if (made.copy.pictures_lost != 0)
    made.problems.push_back(fmt::format("{} picture(s) were missing or changed", made.copy.pictures_lost));
  for (; made.problems.empty() && std::ssize(older) >= most_kept; older.pop_front()) {
    const std::string& file = older.front().file;
    std::error_code error;
    // The file goes first, so that no backup is left without its pictures.
    if (std::filesystem::remove(file, error)) made.deleted.push_back(file);
    if (!error) std::filesystem::remove_all(file + ".evidence", error);
    if (error) throw InputError(Message("cannot_write_file", printable(file), error.message()));
  }
  return made;
}

}  // namespace oledqc
