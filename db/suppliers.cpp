#include "db/suppliers.hpp"

#include "db/audit.hpp"

namespace oledqc {

Suppliers load_suppliers(Database& db) {
  Suppliers suppliers;
  for (const char* sql : {"SELECT supplier FROM lots WHERE id NOT IN (SELECT lot_id FROM cancelled_lots) GROUP BY "
                          "supplier ORDER BY min(id)",
                          "SELECT supplier FROM local_switching GROUP BY supplier ORDER BY min(seq)"}) {
    for (Query row = db.query(sql); row.next();) suppliers.add(row.text("supplier"));
  }
  for (const AuditEntry& merge : load_audit_of(db, Action::supplier_merged))
    suppliers.merge(merge.subject, merge.merged_into);
  return suppliers;
}

}  // namespace oledqc
