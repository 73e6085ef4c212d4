#pragma once

#include "db/central/postgres.hpp"
#include "db/database.hpp"

namespace oledqc {

/// A file that was restored lacks what its station sent after the backup, so only the clock sets its new runs after
/// those. This raises a conflict for each lot in which the clock has set one before a failure that the file had lost.
/// `former_station` is empty if the file has sent nothing under its present name.
void check_lost_failures(Database& db, Postgres& central, const std::string& former_station);

}  // namespace oledqc
