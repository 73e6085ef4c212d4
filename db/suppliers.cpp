#include "db/suppliers.hpp"

namespace oledqc {

Suppliers load_suppliers(Database& db) {
  Suppliers suppliers;
  for (const char* sql : {"SELECT supplier FROM lots WHERE id NOT IN (SELECT lot_id FROM cancelled_lots) GROUP BY "
                          "supplier ORDER BY min(id)",
                          "SELECT supplier FROM local_switching GROUP BY supplier ORDER BY min(seq)"}) {
    for (Query row = db.query(sql); row.next();) suppliers.add(row.text("supplier"));
  }
  for (Query row =
           db.query("SELECT subject, supplier FROM audit CROSS JOIN ledger ON record = 'audit' AND record_id = id "
                    "WHERE action IN ('supplier_merged', 'supplier_parted') ORDER BY place");
       row.next();) {
    if (row.is_null("supplier")) {
      suppliers.part(row.text("subject"));
    } else {
      suppliers.merge(row.text("subject"), row.text("supplier"));
    }
  }
  return suppliers;
}

}  // namespace oledqc
