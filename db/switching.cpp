#include "db/switching.hpp"

#include <set>

#include "db/audit.hpp"

namespace oledqc {
namespace {

// The history joins what the central database has told of with what it has not heard yet. Among several stations the
// clock orders the events; a station on its own goes by its trail, whatever its clock did.
constexpr const char* history = R"(
  SELECT * FROM (
    SELECT 0 AS unsent, seq, action, done_by, done_at, name, size, class, aql, severity, accepted, in_gap, inspected, defectives
    FROM local_switching WHERE product = ?1 AND supplier = ?2 AND simulated = ?3
    UNION ALL
    SELECT 1, audit.id, action, done_by, done_at, name, size, coalesce(class, subject), aql, severity, accepted, in_gap,
      inspected, defectives
    FROM audit LEFT JOIN lots ON lots.id = audit.lot_id LEFT JOIN class_results ON class_results.lot_id = audit.lot_id
    WHERE product = ?1 AND audit.supplier = ?2 AND audit.simulated = ?3
      AND (audit.lot_id IS NULL OR (action = 'closed' AND class IS NOT NULL))
      AND NOT EXISTS (SELECT 1 FROM record_ids JOIN local_switching USING (uid) WHERE record = 'audit' AND record_id = audit.id))
  ORDER BY CASE WHEN EXISTS (SELECT 1 FROM local_sync) THEN done_at END, unsent, seq)";

}  // namespace

ClassSwitching load_switching(Database& db, const Stream& stream) {
  ClassSwitching states;
  for (const DefectClass defect_class : defect_classes) states[defect_class];
  std::set<std::tuple<std::string, std::int64_t, std::string, bool>> counted;
  for (Query row = db.query(history, stream.product, stream.supplier, stream.simulated); row.next();) {
    const auto action = parse_named<Action>(row.text("action"), "action");
    Switching& state = states[parse_named<DefectClass>(row.text("class"), "class")];
    if (action == Action::reduced_approved) state.approve_reduced(row.text("done_by"));
    if (action == Action::normal_restored) state.restore_normal(row.text("done_by"));
    if (action == Action::resumed) state.resume(row.text("done_by"));
    // Benches that share a lot may each have closed it.
    if (action != Action::closed ||
        !counted.emplace(row.text("name"), row.integer("size"), row.text("class"), row.flag("accepted")).second)
      continue;
    state.add({.lot = row.text("name"),
               .aql = Aql::parse(row.text("aql")),
               .severity = parse_named<Severity>(row.text("severity"), "severity"),
               .accepted = row.flag("accepted"),
               .in_gap = row.flag("in_gap"),
               .inspected = row.small("inspected"),
               .defectives = row.small("defectives")});
  }
  return states;
}

std::vector<Stream> load_streams(Database& db) {
  std::vector<Stream> streams;
  for (Query row = db.query("SELECT product, supplier, simulated FROM audit WHERE product IS NOT NULL "
                            "UNION SELECT product, supplier, simulated FROM local_switching ORDER BY 3, 1, 2");
       row.next();) {
    streams.push_back({row.text("product"), row.text("supplier"), row.flag("simulated")});
  }
  return streams;
}

}  // namespace oledqc
