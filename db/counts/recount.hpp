#pragma once

#include "db/database.hpp"
#include "spec/lot_counts.hpp"

// The tables local_kinds, local_modules and local_working_times are written here, and counted_lot.hpp reads them.
namespace oledqc {

/// Counts every module anew that has a record which was not counted yet. Each commit of records does this.
void count_new_records(Database& db);

/// Counts all the lot's modules anew. Call it in a transaction.
void recount_lot(Database& db, const Lot& lot);

WorkingTime load_working_time(Database& db, const Lot& lot);

}  // namespace oledqc
