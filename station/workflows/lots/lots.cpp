#include "station/workflows/lots/lots.hpp"

#include <spdlog/spdlog.h>

#include "db/audit.hpp"
#include "db/ledger.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "db/upkeep.hpp"
#include "station/workflows/lots/release.hpp"
#include "station/workflows/lots/severity.hpp"
#include "station/workflows/records/records.hpp"

namespace oledqc {
namespace {

Message modules_to_test_again(const LotTally& tally) {
  constexpr std::size_t most_named = 10;
  std::vector<std::string> serials = tally.modules_to_retest();
  if (serials.empty()) return {};
  if (serials.size() > most_named) {
    serials.resize(most_named);
    serials.emplace_back("…");
  }
  return Message("retest_before_closing", tally.retests_wanted(), joined(serials));
}

/// Says what must be done before the sample decides the lot.
Message work_left_in(const LotState& state) {
  const LotTally& tally = state.tally;
  const std::string lot = in_quotes(state.lot.name);
  const auto checklists = std::ranges::count_if(
      tally.modules, [](const TestedModule& module) { return module.awaits_checklist && module.open_run; });
  Message first;
  if (tally.modules_wanted() != 0) {
    first = Message("sample_needs_modules", lot, tally.modules_wanted());
  } else if (checklists != 0) {
    first = Message("sample_needs_checklists", checklists, lot);
  } else {
    first = Message("sample_is_undecided", lot);
  }
  return clauses({first, modules_to_test_again(tally)});
}

void require_decidable(const LotState& state, const std::vector<Message>& recovered) {
  if (std::ranges::any_of(state.runs, [](const Run& run) { return !run.result; }))
    throw InputError(Message("lot_has_test_under_way", in_quotes(state.lot.name)));
  if (state.tally.outcome() == LotStatus::open) throw InputError(clauses({work_left_in(state), clauses(recovered)}));
}

std::vector<Switch> switches_between(const StreamSwitching& before, const StreamSwitching& after) {
  std::vector<Switch> switches;
  for (const auto& [defect_class, state] : after.classes) {
    if (state.switches() != before.classes.at(defect_class).switches())
      switches.push_back({defect_class, state.change()});
  }
  return switches;
}

/// A screening's or a resubmission's trail begins with the entry of the rejected lot that started it.
std::vector<AuditEntry> trail_for_report(Database& db, const Lot& lot) {
  std::vector<AuditEntry> trail;
  if (!lot.parent.empty()) {
    trail = load_audit(db, load_lot(db, lot.parent).id);
    std::erase_if(trail, [&](const AuditEntry& entry) { return entry.subject != lot.name; });
  }
  std::ranges::move(load_audit(db, lot.id), std::back_inserter(trail));
  return trail;
}

}  // namespace

LotState start_lot(Database& db, const Actor& actor, const LotRequest& request) {
  require_role(actor, duties::open_and_close_lots);
  Lot lot = plan_lot(request);
  db.write([&] { lot = add_lot(db, plan_lot(request, present_severities(db, lot.stream()), actor.signature())); });
  spdlog::info("{}lot {} opened", lot.simulated ? "SIMULATED " : "", in_quotes(lot.name));
  return load_lot_state(db, lot);
}

ClosedLot finish_lot(Database& db, const Actor& actor, const std::string& name) {
  require_role(actor, duties::open_and_close_lots);
  if (const Lot lot = lot_named(db, name); lot.closed) return {load_lot_state(db, lot)};

  const std::vector<Message> recovered = recover_abandoned_runs(db);
  const Signature signature = actor.signature();
  std::vector<Switch> switches;
  db.write([&] {
    const LotState state = load_lot_state(db, lot_named(db, name));
    if (state.lot.closed) return;  // Another program has closed it meanwhile.
    require_decidable(state, recovered);
    const StreamSwitching before = switching_of(db, state.lot.stream());
    if (state.tally.outcome() == LotStatus::accepted) refuse_if_discontinued(before);
    add_decision(db, state.lot, state.tally, signature);
    switches = switches_between(before, switching_of(db, state.lot.stream()));
  });
  const Lot lot = lot_named(db, name);
  spdlog::info("{}lot {} is {}", lot.simulated ? "SIMULATED " : "", in_quotes(name), name_of(lot.status));
  try {
    prune_pictures(db, signature);
  } catch (const BenchError& error) {
    spdlog::warn("no pictures were pruned: {}", error.what());  // The decision stands, and must be shown.
  }
  return {load_lot_state(db, lot), switches, recovered};
}

LotReport load_report(Database& db, const std::string& name) {
  LotReport report;
  db.read([&] {
    const Lot lot = lot_named(db, name);
    const std::vector<Run> runs = load_runs(db, lot);
    report = make_lot_report(lot, runs, tally(lot, runs, earlier_failures(db, lot)));
    for (const Run& run : runs) {
      if (!run.counts() || run.result->verdict != Verdict::fail) continue;
      if (std::string jpeg = load_picture(db, run.id); !jpeg.empty()) report.pictures[run.id] = std::move(jpeg);
    }
    report.audit = trail_for_report(db, lot);
    report.hold = hold_on(db, lot);
    const Seal seal = last_seal(db);
    report.seal_link = seal.link;
    report.seal_hash = seal.hash;
  });
  return report;
}

}  // namespace oledqc
