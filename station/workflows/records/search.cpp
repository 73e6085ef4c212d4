#include "station/workflows/records/search.hpp"

#include "db/lots.hpp"
#include "db/runs.hpp"
#include "db/studies.hpp"
#include "spec/labels/identity.hpp"
#include "station/workflows/lots/lot_state.hpp"

namespace oledqc {
namespace {

std::filesystem::path evidence_here(const Database& db, const Run& run) {
  const std::filesystem::path folder = evidence_root(db) / run.evidence;
  std::error_code ignored;
  return !run.evidence.empty() && std::filesystem::exists(folder, ignored) ? folder : "";
}

void add_runs_of(Database& db, const LotState& state, const TestedModule& module, ModuleHistory& history) {
  const Lot& lot = state.lot;
  for (const std::size_t index : module.runs) {
    const Run& run = state.runs[index];
    history.runs.push_back({.lot = lot,
                            .run = load_run(db, run.id),
                            .standing = module.standing,
                            .has_picture = has_marked_picture(db, run.id),
                            .can_be_reviewed = !lot.closed && module.open_run == index,
                            .evidence = evidence_here(db, run)});
  }
}

}  // namespace

ModuleHistory search_records(Database& db, const std::string& serial) {
  ModuleHistory history{.serial = serial_in(serial)};
  db.read([&] {
    const std::string key = serial_key(history.serial);
    for (const Lot& lot : lots_with_serial(db, history.serial)) {
      // The whole lot is needed, since a module's standing depends on its place in the sample.
      const LotState state = load_lot_state(db, lot);
      // A lot that an earlier release decided may have the module under several spellings.
      for (const TestedModule& module : state.tally.modules) {
        if (serial_key(module.serial) == key) add_runs_of(db, state, module, history);
      }
    }
    history.studies = studies_with_serial(db, history.serial);
  });
  return history;
}

Json json_of(const ModuleHistory& history) {
  Json runs = Json::array();
  for (const FoundRun& found : history.runs) {
    runs.push_back(json_of(found.lot, found.run));
    runs.back().update({{"standing", name_of(found.standing)},
                        {"has_picture", found.has_picture},
                        {"can_be_reviewed", found.can_be_reviewed}});
  }
  return {{"serial", history.serial}, {"runs", runs}, {"studies", history.studies}};
}

}  // namespace oledqc
