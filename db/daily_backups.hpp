#pragma once

#include <atomic>

#include "db/database.hpp"
#include "spec/record_state.hpp"

namespace oledqc {

/// Adds the next numbered backup to the folder, and verifies its records. If it is whole, the oldest numbered ones are
/// deleted, so that `most_kept` remain. A backup of records that this file lacks is never deleted, nor anything else.
DailyBackup add_daily_backup(Database& db, const std::filesystem::path& folder, int most_kept,
                             const std::atomic<bool>& stop);

}  // namespace oledqc
