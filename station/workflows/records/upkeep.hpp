#pragma once

#include <atomic>
#include <filesystem>

#include "spec/record_state.hpp"
#include "station/workflows/actor.hpp"

namespace oledqc {

class Database;

/// Checks the file's structure, the hash chain, the pictures and the summaries.
CheckResult verify_records(Database& db);

/// Copies the records and their evidence, also while a bench is testing. Throws InputError if the file exists.
RecordsCopy back_up_records(Database& db, const Actor& actor, const std::filesystem::path& file,
                            const std::atomic<bool>& stop);

/// Names a new backup by the time, in a folder beside the records, which this creates.
std::filesystem::path next_backup_path(const Database& db);

/// Makes the next daily backup, and deletes the oldest if that one is whole. Without a folder it goes beside the
/// records. Throws InputError if a folder is given and does not exist, since its disk may not be mounted.
DailyBackup make_daily_backup(Database& db, const Actor& actor, const std::string& folder, int most_kept,
                              const std::atomic<bool>& stop);

/// Makes a new database of a backup. Throws InputError if the database exists, or the backup is not whole.
RecordsCopy restore_records(const Actor& actor, const std::filesystem::path& backup,
                            const std::filesystem::path& database, const std::atomic<bool>& stop);

/// Returns for how many days after its closing a lot's pictures are kept. It is empty if they are kept for ever.
std::optional<int> picture_retention(Database& db);
void set_picture_retention(Database& db, const Actor& actor, std::optional<int> days, const std::string& reason);

/// Deletes the pictures that are past retention, and returns the number of their runs.
int prune_old_pictures(Database& db, const Actor& actor);

}  // namespace oledqc
