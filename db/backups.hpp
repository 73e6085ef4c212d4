#pragma once

#include <atomic>

#include "db/database.hpp"
#include "spec/record_state.hpp"

// Both functions give up when `stop` is set. Whatever they write appears only once all of it is whole.
namespace oledqc {

/// Copies the records to one file, and their pictures to a folder beside it, while the station runs. Throws InputError
/// if the file exists.
RecordsCopy back_up(Database& db, const std::filesystem::path& file, const std::atomic<bool>& stop);

/// Makes a new database from a backup, which is only read. What a lost database has left beside that name is set aside.
/// Throws InputError if the database exists, or the backup's records are not whole.
RecordsCopy restore(const std::filesystem::path& backup, const std::filesystem::path& file,
                    const std::atomic<bool>& stop);

}  // namespace oledqc
