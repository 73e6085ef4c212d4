#pragma once

#include "db/database.hpp"

// No order depends on the clock, but the times on reports do.
namespace oledqc {

/// Adds an entry to the audit trail if the clock has gone back since the last record. Call it before records are
/// committed.
void note_clock(Database& db);

/// Warns while the clock is behind the last record, and for an hour after the first record since. Else it is empty.
Message warning_of_clock_step(Database& db);

}  // namespace oledqc
