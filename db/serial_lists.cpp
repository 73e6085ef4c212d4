#include "db/serial_lists.hpp"

#include "spec/labels/identity.hpp"

namespace oledqc {
namespace {

Query ranges_in_force(Database& db, const char* condition, const auto& value) {
  const std::string sql = fmt::format(
      "SELECT lot_id, first_serial, last_serial FROM listed_serials JOIN audit ON id = audit_id WHERE {} AND version = "
      "(SELECT max(version) FROM audit AS other WHERE other.action = 'serials_listed' AND other.lot_id = audit.lot_id)",
      condition);
  return db.query(sql.c_str(), value);
}

SerialRange range_in(const Query& row) {
  return SerialRange::between(row.text("first_serial"), row.text("last_serial")).value();
}

}  // namespace

bool has_serial_list(Database& db, const Lot& lot) {
  return ranges_in_force(db, "action = 'serials_listed' AND lot_id = ?", lot.id).next();
}

SerialList load_serial_list(Database& db, const Lot& lot) {
  SerialList list;
  std::set<std::string> seen;
  for (Query row = ranges_in_force(db, "action = 'serials_listed' AND lot_id = ?", lot.id); row.next();) {
    if (SerialRange range = range_in(row); seen.insert(range.text()).second) list.push_back(std::move(range));
  }
  return list;
}

std::set<std::int64_t> lots_listing(Database& db, const std::string& serial) {
  const std::string key = serial_key(serial);
  std::set<std::int64_t> lots;
  for (const std::string& stem : stems_of(key)) {
    for (Query row = ranges_in_force(db, "stem = ?", stem); row.next();) {
      if (range_in(row).holds_key(key)) lots.insert(row.integer("lot_id"));
    }
  }
  return lots;
}

}  // namespace oledqc
