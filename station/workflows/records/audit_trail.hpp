#pragma once

#include "base/timestamp.hpp"
#include "spec/audit.hpp"

namespace oledqc {

class Database;

/// Checks the reason that a person gives for a decision. No language changes it. Throws InputError if it is empty, too
/// long or not printable.
Message checked_reason(const std::string& reason);

/// Loads one lot's trail, or the whole trail if the name is empty. The oldest entry comes first. Throws NotFound.
std::vector<AuditEntry> audit_trail(Database& db, const std::string& lot_name, const Period& period = {});

/// Loads the lot's own entries, with the cancellations of its successors and of earlier lots that had its id.
std::vector<AuditEntry> trail_of(Database& db, const Lot& lot);

/// Loads the next entries after the one with that id, in the order in which this station got them.
std::vector<AuditEntry> audit_page(Database& db, std::int64_t after, std::int64_t most);

}  // namespace oledqc
