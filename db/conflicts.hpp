#pragma once

#include "db/database.hpp"
#include "spec/audit.hpp"

// A conflict is an entry in the audit trail, and so is its settling. Both reach the other stations like any record.
namespace oledqc {

/// Raises a conflict, once for each lot and subject. A subject names its evidence, so that new evidence is a new
/// conflict.
void raise_conflict(Database& db, const Lot& lot, const std::string& subject, const Message& reason);

/// Lists the conflicts of all lots that nobody has settled.
std::vector<AuditEntry> open_conflicts(Database& db);

}  // namespace oledqc
