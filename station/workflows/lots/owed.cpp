#include "station/workflows/lots/owed.hpp"

#include <ranges>

#include "db/runs.hpp"

namespace oledqc {
namespace {

PresentOutcome present_outcome(Database& db, const LotState& state, std::int64_t run_id) {
  const Run run = load_run(db, run_id);
  return {{.run = {.id = run.id,
                   .serial = run.start.serial,
                   .result = run.result.value(),
                   .has_picture = has_marked_picture(db, run.id)},
           .module = *state.tally.find(run.start.serial),
           .socket = run.start.socket.value_or(1)},
          run.reviewed.has_value(),
          run.voided.has_value()};
}

}  // namespace

std::vector<PresentOutcome> checklists_owed(Database& db, const LotState& state, std::size_t most) {
  std::vector<PresentOutcome> owed;
  for (const TestedModule& module : state.tally.modules) {
    if (state.lot.closed || owed.size() == most) break;
    if (module.awaits == Awaits::checklist)
      owed.push_back(present_outcome(db, state, state.runs[module.open_run.value()].id));
  }
  return owed;
}

std::vector<PresentOutcome> latest_load(Database& db, const LotState& state, const std::string& bench) {
  std::vector<PresentOutcome> load;
  const RunStart* later = nullptr;
  for (const Run& run : std::views::reverse(state.runs)) {
    if (run.start.bench != bench || !run.fetched_from.empty()) continue;
    // The runs of a load start at one moment, from its first socket up.
    if (later != nullptr && (run.start.started.at != later->started.at || run.start.socket >= later->socket)) break;
    later = &run.start;
    if (run.result) load.insert(load.begin(), present_outcome(db, state, run.id));
  }
  return load;
}

}  // namespace oledqc
