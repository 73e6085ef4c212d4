#pragma once

#include "db/database.hpp"
#include "spec/audit.hpp"
#include "spec/labels/serial_range.hpp"

namespace oledqc {

void add_audit(Database& db, const AuditEntry& entry);

/// Adds the entry as one that concerns the lot and its product. Only `serials_listed` has serials.
void add_lot_audit(Database& db, const Lot& lot, AuditEntry entry, const SerialList& serials = {});

/// Loads the whole trail, or what concerns one lot, oldest first.
std::vector<AuditEntry> load_audit(Database& db, std::optional<std::int64_t> lot_id = {});

/// Loads every entry with that action, oldest first.
std::vector<AuditEntry> load_audit_of(Database& db, Action action);
std::vector<AuditEntry> load_audit_of(Database& db, Action action, const Lot& lot);

/// Loads the entries that cancelled a screening or a resubmission of the lot.
std::vector<AuditEntry> cancellations_of_successors(Database& db, const Lot& lot);

AuditEntry load_audit_entry(Database& db, std::int64_t id);

/// Loads the next entries in the order in which this file got them.
std::vector<AuditEntry> load_audit_after(Database& db, std::int64_t id, std::int64_t most);

}  // namespace oledqc
