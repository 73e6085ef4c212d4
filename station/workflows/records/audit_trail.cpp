#include "station/workflows/records/audit_trail.hpp"

#include "db/audit.hpp"
#include "station/workflows/lots/lot_state.hpp"

namespace oledqc {

Message checked_reason(const std::string& reason) {
  constexpr std::size_t longest_reason_bytes = 2000;
  return Message::verbatim(checked_label(reason, "reason", longest_reason_bytes));
}

std::vector<AuditEntry> audit_trail(Database& db, const std::string& lot_name) {
  return lot_name.empty() ? load_audit(db) : load_audit(db, lot_named(db, lot_name).id);
}

}  // namespace oledqc
