#pragma once

#include "db/ledger.hpp"

namespace oledqc {

/// Checks the file's structure, the hash chain, and every picture that retention has not pruned.
CheckResult check_records(Database& db);

}  // namespace oledqc
