#include "station/workflows/records/search.hpp"

#include "db/counts/counted_lot.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "db/serial_lists.hpp"
#include "db/studies.hpp"
#include "spec/labels/barcode.hpp"
#include "spec/labels/identity.hpp"
#include "station/workflows/lots/lot_state.hpp"
#include "station/workflows/lots/release.hpp"

namespace oledqc {
namespace {

std::filesystem::path evidence_here(const Database& db, const Run& run) {
  const std::filesystem::path folder = evidence_root(db) / run.evidence;
  std::error_code ignored;
  return !run.evidence.empty() && std::filesystem::exists(folder, ignored) ? folder : "";
}

void add_runs_of(Database& db, const Lot& lot, const std::vector<Run>& runs, const TestedModule& module,
                 ModuleHistory& history) {
  for (const std::size_t index : module.runs) {
    const Run& run = runs[index];
    history.runs.push_back({.lot = lot,
                            .run = load_run(db, run.id),
                            .standing = module.standing,
                            .has_picture = has_marked_picture(db, run.id),
                            .can_be_reviewed = !lot.closed && module.open_run == index,
                            .evidence = evidence_here(db, run)});
  }
}

/// A module goes on into the lots that are made from its own, unless it has been sorted out.
bool goes_on_into(Database& db, const TracedLot& from, const Lot& successor, const std::string& key) {
  if (has_serial_list(db, successor)) return false;
  if (successor.is_outgoing_sample()) return from.module && from.module->is_good();
  return successor.purpose == Purpose::screening || earlier_failures(db, successor, key).empty();
}

void trace_lots(Database& db, std::map<std::int64_t, TracedLot>& traced, ModuleHistory& history) {
  for (const std::int64_t id : lots_listing(db, history.serial)) {
    Lot lot = load_lot_with_id(db, id);
    if (lot.status == LotStatus::cancelled) continue;
    traced.try_emplace(id, TracedLot{.lot = std::move(lot)}).first->second.is_listed = true;
  }
  // A successor has a higher id, so this loop comes to it too.
  for (auto& [id, entry] : traced) {
    const Release release = release_of(db, entry.lot);
    entry.trail = release.trail;
    entry.hold = release.hold;
    const Stream stream = entry.lot.stream();
    entry.has_failed_elsewhere =
        !(entry.module && entry.module->is_decided()) && std::ranges::any_of(traced, [&](const auto& other) {
          const TracedLot& there = other.second;
          return there.module && there.module->is_defective() && there.lot.product_id == stream.product &&
                 there.lot.simulated == stream.simulated;
        });
    for (const Lot& successor : lots_made_from(db, entry.lot)) {
      if (goes_on_into(db, entry, successor, serial_key(history.serial)))
        traced.try_emplace(successor.id, TracedLot{.lot = successor});
    }
    history.lots.push_back(entry);
  }
}

}  // namespace

ModuleHistory search_records(Database& db, const std::string& serial) {
  if (trimmed(serial).empty()) throw InputError(Message("search_text_wanted"));
  if (const Barcode label = read_barcode(serial); !label.serial() && label.lot())
    return {.serial = *label.lot(), .matches = find_matches(db, serial)};
  ModuleHistory history{.serial = serial_in(serial), .matches = find_matches(db, serial)};
  db.read([&] {
    std::map<std::int64_t, TracedLot> traced;
    for (const Lot& lot : lots_with_serial(db, history.serial)) {
      const auto [modules, runs] = load_modules(db, CountedLot(db, lot), history.serial);
      for (const TestedModule& module : modules) {
        add_runs_of(db, lot, runs, module, history);
        if (!traced.contains(lot.id) || module.is_defective()) traced[lot.id] = {.lot = lot, .module = module};
      }
    }
    trace_lots(db, traced, history);
    history.studies = studies_with_serial(db, history.serial);
  });
  return history;
}

Analysis analyse_history(Database& db, ModuleHistory history, const Translator& tr) {
  for (const FoundRun& found : history.runs) {
    TracedLot& traced =
        *std::ranges::find(history.lots, found.lot.id, [](const TracedLot& entry) { return entry.lot.id; });
    traced.runs.push_back(found.run);
    if (found.has_picture) traced.pictures[found.run.id] = load_picture(db, found.run.id);
  }
  return {json_of(history), trace_document(history.serial, history.lots, tr)};
}

Json json_of(const ModuleHistory& history) {
  Json runs = Json::array();
  for (const FoundRun& found : history.runs) {
    runs.push_back(json_of(found.lot, found.run));
    runs.back().update({{"standing", name_of(found.standing)},
                        {"has_picture", found.has_picture},
                        {"can_be_reviewed", found.can_be_reviewed}});
  }
  return {{"serial", history.serial},
          {"runs", runs},
          {"studies", history.studies},
          {"lots", json_of(history.lots)},
          {"matches", json_of(history.matches)}};
}

}  // namespace oledqc
