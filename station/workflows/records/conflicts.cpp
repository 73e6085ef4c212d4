#include "station/workflows/records/conflicts.hpp"

#include "db/audit.hpp"
#include "db/conflicts.hpp"
#include "station/workflows/records/audit_trail.hpp"

namespace oledqc {

std::vector<AuditEntry> conflicts_to_settle(Database& db) { return open_conflicts(db); }

LotState settle_conflicts(Database& db, const Actor& actor, const std::string& lot_name, Settlement settlement,
                          const std::string& reason) {
  require_role(actor, duties::overrule_records);
  const Message why = checked_reason(reason);
  const Signature signature = actor.signature();
  const Lot lot = lot_named(db, lot_name);
  db.write([&] {
    const std::vector<AuditEntry> trail = load_audit(db, lot.id);
    if (std::ranges::count(trail, Action::conflict, &AuditEntry::action) == 0)
      throw InputError(Message("lot_has_no_conflict", in_quotes(lot.name)));
    // This comes first, so that a station which has heard only part of it lets no certificate out.
    add_lot_audit(
        db, lot,
        {.action = Action::certificate, .signature = signature, .subject = name_of(settlement), .reason = why});
    for (const AuditEntry& conflict : unsettled(trail))
      add_lot_audit(db, lot,
                    {.action = Action::settled, .signature = signature, .subject = conflict.subject, .reason = why});
  });
  return load_lot_state(db, lot);
}

}  // namespace oledqc
