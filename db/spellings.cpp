#include "db/spellings.hpp"

#include "spec/labels/identity.hpp"

namespace oledqc {
namespace {

void note_spelling(Database& db, const std::string& key, const std::string& spelling) {
  if (key != spelling) db.execute("INSERT OR IGNORE INTO local_spellings VALUES (?, ?)", key, spelling);
}

}  // namespace

void note_serial(Database& db, const std::string& serial) { note_spelling(db, serial_key(serial), serial); }
void note_lot_id(Database& db, const std::string& name) { note_spelling(db, lot_key(name), name); }

void note_earlier_spellings(Database& db) {
  for (Query row = db.query("SELECT serial FROM runs UNION SELECT serial FROM study_modules"); row.next();)
    note_serial(db, row.text("serial"));
  for (Query row = db.query("SELECT name FROM lots"); row.next();) note_lot_id(db, row.text("name"));
}

std::string has_key(std::string_view column, std::string_view parameter) {
  return fmt::format("{0} IN (SELECT {1} UNION ALL SELECT spelling FROM local_spellings WHERE key = {1})", column,
                     parameter);
}

}  // namespace oledqc
