#include "station/workflows/lots/voiding.hpp"

#include "db/runs.hpp"
#include "station/workflows/records/audit_trail.hpp"

namespace oledqc {

LotState void_run(Database& db, const Actor& actor, const std::string& lot_name, std::int64_t run_id,
                  const std::string& reason) {
  require_role(actor, duties::overrule_records);
  const Voiding voiding{actor.signature(), checked_reason(reason).english()};
  LotState state;
  db.write([&] {
    const Lot lot = open_lot_named(db, lot_name);
    const std::vector<Run> runs = load_runs(db, lot, Detail::verdicts);
    const auto run = std::ranges::find(runs, run_id, &Run::id);
    if (run == runs.end() || !run->counts()) {
      throw InputError(Message("no_run_to_void", in_quotes(lot.name), run_id));
    }
    add_voiding(db, lot, run_id, voiding);
    state = load_lot_state(db, lot);
  });
  return state;
}

}  // namespace oledqc
