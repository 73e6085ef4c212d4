#include "station/workflows/lots/owed.hpp"

#include <ranges>

#include "db/counts/counted_lot.hpp"
#include "db/runs.hpp"
#include "fixtures/bench_config.hpp"

namespace oledqc {
namespace {

PresentOutcome present_outcome(Database& db, const TestedModule& module, std::int64_t run_id) {
  const Run run = load_run(db, run_id);
  return {{.run = {.id = run.id,
                   .serial = run.start.serial,
                   .result = run.result.value(),
                   .has_picture = has_marked_picture(db, run.id)},
           .module = module,
           .socket = run.start.socket.value_or(1)},
          run.reviewed.has_value(),
          run.voided.has_value()};
}

}  // namespace

std::vector<PresentOutcome> checklists_owed(Database& db, const Lot& lot, int most) {
  std::vector<PresentOutcome> owed;
  if (lot.closed) return owed;
  db.read([&] {
    const CountedLot counted(db, lot);
    for (const std::string& serial : counted.serials_where(&ModuleFacts::awaits_checklist, most)) {
      const auto [modules, runs] = load_modules(db, counted, serial);
      owed.push_back(present_outcome(db, modules.at(0), runs[modules.at(0).open_run.value()].id));
    }
  });
  return owed;
}

std::vector<PresentOutcome> latest_load(Database& db, const Lot& lot, const std::string& bench) {
  std::vector<PresentOutcome> load;
  db.read([&] {
    const std::vector<Run> runs = last_own_runs(db, lot, bench, most_sockets);
    const RunStart* later = nullptr;
    for (const Run& run : std::views::reverse(runs)) {
      // The runs of a load start at one moment, from its first socket up.
      if (later != nullptr && (run.start.started.at != later->started.at || run.start.socket >= later->socket)) break;
      later = &run.start;
      if (run.result) load.insert(load.begin(), present_outcome(db, load_module(db, lot, run.start.serial), run.id));
    }
  });
  return load;
}

}  // namespace oledqc
