#pragma once

#include "db/ledger.hpp"

namespace oledqc {

enum class PictureCheck { made, skipped };

/// Checks the file's structure, the hash chain, and every picture that retention has not pruned.
CheckResult check_records(Database& db, PictureCheck pictures = PictureCheck::made);

}  // namespace oledqc
