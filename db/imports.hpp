#pragma once

#include "db/database.hpp"
#include "spec/audit.hpp"

namespace oledqc {

/// Lists the runs that came with one import and are not voided. `import` is its entry in the lot's audit trail.
std::vector<std::int64_t> standing_runs_of_import(Database& db, const Lot& lot, const AuditEntry& import);

/// Names the other lots that still hold an import whose reason in the audit trail starts with `fingerprint`.
std::vector<std::string> other_lots_with_import(Database& db, const Lot& lot, const std::string& fingerprint);

}  // namespace oledqc
