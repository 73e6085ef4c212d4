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

std::set<std::pair<std::int64_t, std::string>> failed_runs_among(Database& db, const Lot& lot, const SerialList& list) {
  std::set<std::pair<std::int64_t, std::string>> found;
  for (const SerialRange& range : list) {
    // Keys of one length are in the order of their numbers. Otherwise only the stem bounds them.
    const std::string first = range.key_at(0);
    const std::string last = range.key_at(range.size() - 1);
    const bool is_even = first.size() == last.size();
    for (Query row = db.query(
             "SELECT lot_id, serial FROM (SELECT id, lot_id, serial FROM runs WHERE serial BETWEEN ?1 AND ?2 UNION ALL "
             "SELECT id, lot_id, serial FROM local_spellings JOIN runs ON serial = spelling WHERE key BETWEEN ?1 AND "
             "?2) AS listed "
             "CROSS JOIN lots ON lots.id = lot_id CROSS JOIN profiles ON profiles.id = profile_id "
             "CROSS JOIN results ON results.run_id = listed.id LEFT JOIN reviews ON reviews.run_id = listed.id "
             "WHERE lot_id <> ?3 AND product = ?4 AND simulated = ?5 AND coalesce(reviews.verdict, results.verdict) = "
             "'fail'",
             is_even ? first : range.stem() + "0", is_even ? last : range.stem() + ":", lot.id, lot.product_id,
             lot.simulated);
         row.next();) {
      if (range.holds_key(serial_key(row.text("serial")))) found.emplace(row.integer("lot_id"), row.text("serial"));
    }
  }
  return found;
}

}  // namespace oledqc
