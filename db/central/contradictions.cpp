#include "db/central/contradictions.hpp"

#include <fmt/format.h>

#include "db/audit.hpp"
#include "db/conflicts.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "db/summaries.hpp"

namespace oledqc {
namespace {

/// Tells whether whoever made such a ruling on the lot knew of all the failures that it has now.
bool was_ruled_knowingly(Database& db, const Lot& lot, Action ruling, const LotTally& standing) {
  return std::ranges::any_of(load_audit(db, lot.id), [&](const AuditEntry& entry) {
    return entry.action == ruling && failures_known_to(entry) >= standing.defective_modules;
  });
}

/// Raises a conflict unless a closed lot's records, with all that has arrived since, still come to its decision.
void check_decision(Database& db, const Lot& lot) {
  const LotTally standing = tally(lot, load_runs(db, lot, Detail::verdicts));
  const int failed = standing.defective_modules;
  if (lot.status == LotStatus::cancelled) {
    if (lot.decided_in_schema) raise_conflict(db, lot, "cancelled and closed", Message("conflict_of_closing"));
    if (!was_ruled_knowingly(db, lot, Action::cancelled, standing))
      raise_conflict(db, lot, fmt::format("cancelled {}", failed), Message("conflict_of_cancellation", failed));
    return;
  }
  if (lot.status == LotStatus::accepted && !lot.goes_by_spelling() && standing.is_contradicted() &&
      !was_ruled_knowingly(db, lot, Action::accepted_despite, standing)) {
    raise_conflict(db, lot, fmt::format("beyond {}", failed),
                   Message("conflict_beyond_sample", standing.failed_beyond_sample));
  }
  // Neither a person's rejection nor a closing before the end rests on the sample.
  if (standing.outcome() == lot.status || (lot.ruling && lot.status != LotStatus::accepted)) return;
  int defectives = 0;
  int inspected = 0;
  for (const ClassTally& counts : standing.classes) {
    defectives += counts.defectives;
    inspected = std::max(inspected, counts.inspected);
  }
  raise_conflict(db, lot, fmt::format("sample {}/{}", defectives, inspected),
                 Message("conflict_of_sample", name_of(lot.status), defectives, inspected));
}

/// Raises a conflict if a rejected lot was screened or resubmitted twice, or its resubmission holds more modules than
/// have passed a screening that several stations shared.
void check_successors(Database& db, const Lot& rejected) {
  const std::vector<Lot> successors = lots_made_from(db, rejected);
  for (const Lot& lot : successors) {
    for (const Lot& other : successors) {
      if (other.id != lot.id && other.purpose == lot.purpose) {
        raise_conflict(db, lot, "successor", Message("conflict_of_successors", lot.name, other.name));
      }
      if (lot.purpose != Purpose::resubmission || other.purpose != Purpose::screening || !other.closed) continue;
      const std::vector<Run> runs = load_runs(db, other, Detail::verdicts);
      const int passed = tally(other, runs).good_modules;
      if (passed >= lot.size || !are_of_several_stations(runs)) continue;
      raise_conflict(db, lot, fmt::format("screening {}", passed), Message("conflict_of_screening", lot.size, passed));
    }
  }
}

}  // namespace

void check_lot(Database& db, const Lot& lot) {
  if (!lot.parent.empty()) check_successors(db, load_lot(db, lot.parent));
  if (!lot.closed) return;
  check_decision(db, lot);
  if (lot.decided_in_schema) summarise(db, lot);
}

void check_shared_lots(Database& db) {
  std::vector<std::int64_t> ids;
  for (Query row =
           db.query("SELECT lot_id FROM runs CROSS JOIN ledger ON record = 'run' AND record_id = id WHERE lot_id IN "
                    "(SELECT lot_id FROM decisions) GROUP BY lot_id HAVING count(DISTINCT coalesce(station, '')) > 1");
       row.next();)
    ids.push_back(row.integer("lot_id"));
  for (const std::int64_t id : ids) check_lot(db, load_lot_with_id(db, id));
}

}  // namespace oledqc
