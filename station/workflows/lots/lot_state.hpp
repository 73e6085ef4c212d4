#pragma once

#include "spec/standing.hpp"
#include "station/workflows/actor.hpp"

namespace oledqc {

class Database;

/// A lot as it stands. The runs are without their readings.
struct LotState {
  Lot lot;
  std::vector<Run> runs;
  LotTally tally;
  Message line_stop;  ///< This says why a production lot takes no modules until an engineer resumes it.
};

/// The tally also knows which modules failed in the rejected lot and the screening that this lot follows.
LotState load_lot_state(Database& db, const Lot& lot);

/// Gives one module's standing. The indices of its runs mean nothing to the caller.
TestedModule load_module(Database& db, const Lot& lot, const std::string& serial);

/// Finds the modules that failed in the rejected lot that this one follows, in that lot's screening, or in a
/// cancelled lot that had this one's id.
EarlierFailures earlier_failures(Database& db, const Lot& lot);

/// Takes any spelling of the id, and the lot's label. Throws NotFound if there is no such lot.
Lot lot_named(Database& db, const std::string& name);
/// It also throws InputError if the lot is closed.
Lot open_lot_named(Database& db, const std::string& name);
bool lot_exists(Database& db, const std::string& name);

/// Lists every lot, oldest first.
std::vector<Lot> all_lots(Database& db);

struct LotPage {
  bool open_only = false;
  std::string before;  ///< If it is not empty, the page begins with the lot that was opened before that one.
};

/// Loads fifty lots at most, newest first.
std::vector<LotState> recent_lots(Database& db, const LotPage& page);

}  // namespace oledqc
