#include "station/workflows/records/audit_trail.hpp"

#include "db/audit.hpp"
#include "db/lots.hpp"
#include "station/workflows/lots/lot_state.hpp"

namespace oledqc {

Message checked_reason(const std::string& reason) {
  constexpr std::size_t longest_reason_bytes = 2000;
  return Message::verbatim(checked_label(reason, "reason", longest_reason_bytes));
}

std::vector<AuditEntry> trail_of(Database& db, const Lot& lot) {
  std::vector<AuditEntry> trail = load_audit(db, lot.id);
  std::ranges::move(cancellations_of_successors(db, lot), std::back_inserter(trail));
  for (const Lot& earlier : earlier_openings_of(db, lot)) {
    for (AuditEntry& entry : load_audit(db, earlier.id)) {
      if (entry.action == Action::cancelled) trail.push_back(std::move(entry));
    }
  }
  std::ranges::stable_sort(trail, {}, &AuditEntry::place);
  return trail;
}

std::vector<AuditEntry> audit_trail(Database& db, const std::string& lot_name, const Period& period) {
  period.check();
  std::vector<AuditEntry> trail = lot_name.empty() ? load_audit(db) : trail_of(db, lot_named(db, lot_name));
  std::erase_if(trail, [&](const AuditEntry& entry) { return !period.holds(local_day(entry.signature.at)); });
  return trail;
}

std::vector<AuditEntry> audit_page(Database& db, std::int64_t after, std::int64_t most) {
  return load_audit_after(db, after, most);
}

}  // namespace oledqc
