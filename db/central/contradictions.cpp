#include "db/central/contradictions.hpp"

#include <fmt/format.h>

#include "db/conflicts.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"

namespace oledqc {

void check_decision(Database& db, const Lot& lot) {
  const LotTally standing = tally(lot, load_runs(db, lot, Detail::verdicts));
  if (standing.outcome() == lot.status) return;
  int defectives = 0;
  int inspected = 0;
  for (const ClassTally& counts : standing.classes) {
    defectives += counts.defectives;
    inspected = std::max(inspected, counts.inspected);
  }
  raise_conflict(db, lot, fmt::format("sample {}/{}", defectives, inspected),
                 Message("conflict_of_sample", name_of(lot.status), defectives, inspected));
}

void check_successors(Database& db, const Lot& rejected) {
  const std::vector<Lot> successors = lots_made_from(db, rejected);
  for (const Lot& lot : successors) {
    for (const Lot& other : successors) {
      if (other.id != lot.id && other.purpose == lot.purpose) {
        raise_conflict(db, lot, "successor", Message("conflict_of_successors", lot.name, other.name));
      }
      if (lot.purpose != Purpose::resubmission || other.purpose != Purpose::screening || !other.closed) continue;
      const std::vector<Run> runs = load_runs(db, other, Detail::verdicts);
      const int passed = tally(other, runs).good_modules();
      if (passed >= lot.size || !are_of_several_stations(runs)) continue;
      raise_conflict(db, lot, fmt::format("screening {}", passed), Message("conflict_of_screening", lot.size, passed));
    }
  }
}

}  // namespace oledqc
