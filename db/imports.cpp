#include "db/imports.hpp"

#include "db/audit.hpp"
#include "db/lots.hpp"

namespace oledqc {

std::vector<std::int64_t> standing_runs_of_import(Database& db, const Lot& lot, const AuditEntry& import) {
  // An import's runs have its file, time and person. One file may be imported twice within a second, so the runs must
  // also lie between its entry and that of the one before it in the hash chain.
  constexpr const char* sql = R"(
    WITH alike AS (
      SELECT audit.id, link FROM audit CROSS JOIN ledger ON record = 'audit' AND record_id = audit.id
      WHERE lot_id = ?1 AND action = 'imported' AND subject = ?2 AND done_at = ?3 AND done_by = ?4)
    SELECT runs.id FROM runs CROSS JOIN ledger ON record = 'run' AND record_id = runs.id
    WHERE lot_id = ?1 AND imported_from = ?2 AND started_at = ?3 AND operator = ?4
      AND link > coalesce((SELECT max(link) FROM alike WHERE id < ?5), 0) AND link < (SELECT link FROM alike WHERE id = ?5)
      AND runs.id NOT IN (SELECT run_id FROM voidings)
    ORDER BY runs.id)";
  std::vector<std::int64_t> ids;
  for (Query row = db.query(sql, lot.id, import.subject, import.signature.at, import.signature.by, import.id);
       row.next();)
    ids.push_back(row.integer("id"));
  return ids;
}

std::vector<std::string> other_lots_with_import(Database& db, const Lot& lot, const std::string& fingerprint) {
  std::vector<std::string> names;
  for (Query row = db.query(
           "SELECT DISTINCT lot_id FROM audit WHERE action = 'imported' AND lot_id <> ? AND instr(reason, ?) = 1 "
           "AND lot_id NOT IN (SELECT lot_id FROM cancelled_lots)",
           lot.id, fingerprint);
       row.next();) {
    const Lot other = load_lot_with_id(db, row.integer("lot_id"));
    const auto still_stands = [&](const AuditEntry& entry) {
      return entry.action == Action::imported && entry.reason.english().starts_with(fingerprint) &&
             !standing_runs_of_import(db, other, entry).empty();
    };
    if (std::ranges::any_of(load_audit(db, other.id), still_stands)) names.push_back(other.name);
  }
  return names;
}

}  // namespace oledqc
