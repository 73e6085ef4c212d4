#include "db/conflicts.hpp"

#include <fmt/format.h>

#include "db/audit.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "base/timestamp.hpp"

namespace oledqc {

void raise_conflict(Database& db, const Lot& lot, const std::string& subject, const std::string& reason) {
  if (db.number("SELECT id AS n FROM audit WHERE action = 'conflict' AND lot_id = ? AND subject = ?", lot.id, subject))
    return;
  add_audit(db, {Action::conflict, {"oledqc", utc_now()}, subject, reason, lot.name, lot.stream()});
}

std::vector<AuditEntry> open_conflicts(Database& db) {
  std::vector<AuditEntry> open;
  for (Query row = db.query("SELECT DISTINCT lot_id FROM audit WHERE action = 'conflict'"); row.next();)
    std::ranges::move(unsettled(load_audit(db, row.integer("lot_id"))), std::back_inserter(open));
  return open;
}

void settle_conflicts(Database& db, const Lot& lot, Settlement settlement, const Signature& signature,
                      const std::string& reason) {
  db.write([&] {
    const std::vector<AuditEntry> trail = load_audit(db, lot.id);
    if (std::ranges::count(trail, Action::conflict, &AuditEntry::action) == 0)
      throw InputError(fmt::format("the lot {} has no conflict; check its id", in_quotes(lot.name)));
    // This comes first, so that a station which has heard only part of it lets no certificate out.
    add_audit(db, {Action::certificate, signature, name_of(settlement), reason, lot.name, lot.stream()});
    for (const AuditEntry& conflict : unsettled(trail))
      add_audit(db, {Action::settled, signature, conflict.subject, reason, lot.name, lot.stream()});
  });
}

void check_decision(Database& db, const Lot& lot) {
  const LotTally standing = tally(lot, load_runs(db, lot, Detail::verdicts));
  if (standing.outcome() == lot.status) return;
  int defectives = 0;
  int inspected = 0;
  for (const ClassTally& own : standing.classes)
    std::tie(defectives, inspected) = std::pair(defectives + own.defectives, std::max(inspected, own.inspected));
  raise_conflict(db, lot, fmt::format("sample {}/{}", defectives, inspected),
                 fmt::format("the lot was {}, but all benches' records now give {} defective in {} inspected",
                             name_of(lot.status), defectives, inspected));
}

void check_successors(Database& db, const Lot& rejected) {
  const std::vector<Lot> successors = lots_made_from(db, rejected);
  for (const Lot& lot : successors) {
    for (const Lot& other : successors) {
      if (other.id != lot.id && other.purpose == lot.purpose) {
        raise_conflict(db, lot, "successor",
                       fmt::format("two benches opened {} and {} for the same rejected lot", lot.name, other.name));
      }
      if (lot.purpose != Purpose::resubmission || other.purpose != Purpose::screening || !other.closed) continue;
      const std::vector<Run> runs = load_runs(db, other, Detail::verdicts);
      const int passed = tally(other, runs).modules_with(Verdict::pass);
      if (passed >= lot.size || !are_of_several_stations(runs)) continue;
      raise_conflict(db, lot, fmt::format("screening {}", passed),
                     fmt::format("the lot holds {} modules, but only {} have passed its screening on all benches",
                                 lot.size, passed));
    }
  }
}

}  // namespace oledqc
