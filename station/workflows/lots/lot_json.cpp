#include "station/workflows/lots/lot_json.hpp"

namespace oledqc {
namespace {

Json with_counts(Json lot, const LotTally& tally) {
  put_messages(lot, "reasons", tally.reasons());
  lot["passed"] = tally.good_modules();
  lot["failed"] = tally.defective_modules();
  return lot;
}

}  // namespace

Json summary_json(const LotState& state) { return with_counts(json_of(state.lot, state.tally), state.tally); }

Json json_of(const LotState& state, const Release& release) {
  Json whole = with_counts(json_of(state.lot, state.runs, state.tally), state.tally);
  whole["conflicts"] = json_of(release.conflicts());
  whole["withheld"] = release.is_withheld();
  if (!release.hold.empty()) put_message(whole, "hold", release.hold);
  return whole;
}

Json closing_json(const ClosedLot& closed) {
  Json keys{{"switches", json_of(closed.switches)}};
  if (!closed.recovered.empty()) put_messages(keys, "recovered", closed.recovered);
  return keys;
}

Json draw_json(const Lot& lot, const std::vector<Pick>& picks) {
  return marked({{"lot", lot.name}, {"seed", lot.sample_seed}, {"picks", json_of(picks)}}, lot.simulated);
}

Json json_of(const StreamSwitching& switching) { return json_of(switching.stream, switching.classes); }

}  // namespace oledqc
