#include "db/conflicts.hpp"

#include "base/timestamp.hpp"
#include "db/audit.hpp"
#include "db/lots.hpp"

namespace oledqc {

void raise_conflict(Database& db, const Lot& lot, const std::string& subject, const Message& reason) {
  if (db.number("SELECT id AS n FROM audit WHERE action = 'conflict' AND lot_id = ? AND subject = ?", lot.id, subject))
    return;
  add_lot_audit(db, lot,
                {.action = Action::conflict, .signature = {"oledqc", utc_now()}, .subject = subject, .reason = reason});
}

std::vector<AuditEntry> open_conflicts(Database& db) {
  std::vector<AuditEntry> open;
  for (Query row = db.query("SELECT DISTINCT lot_id FROM audit WHERE action = 'conflict'"); row.next();) {
    for (AuditEntry& conflict : unsettled(load_audit(db, row.integer("lot_id")))) {
      conflict.lot = load_lot_with_id(db, row.integer("lot_id")).name;  // A cancelled lot may have another name by now.
      open.push_back(std::move(conflict));
    }
  }
  return open;
}

}  // namespace oledqc
