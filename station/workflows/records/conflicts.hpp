#pragma once

#include "spec/audit.hpp"
#include "station/workflows/lots/lot_state.hpp"

namespace oledqc {

class Database;

/// Lists the conflicts of all lots that nobody has settled.
std::vector<AuditEntry> conflicts_to_settle(Database& db);

/// Settles all the lot's conflicts, and records whether it may have its certificate. That may be recorded again later.
/// Throws InputError if the lot never had a conflict.
LotState settle_conflicts(Database& db, const Actor& actor, const std::string& lot_name, Settlement settlement,
                          const std::string& reason);

}  // namespace oledqc
