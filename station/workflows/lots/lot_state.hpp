#pragma once

#include "base/timestamp.hpp"
#include "spec/standing.hpp"
#include "station/workflows/actor.hpp"

namespace oledqc {

class CountedLot;
class Database;
struct SomeModules;

/// A lot as it stands. The runs are without their readings.
struct LotState {
  Lot lot;
  std::vector<Run> runs;
  LotTally tally;
  Message line_stop;  ///< This says why a production lot takes no modules until an engineer resumes it.
};

/// A lot as it stands, without its modules.
struct LotSummary {
  Lot lot;
  LotCounts counts;
  std::vector<std::string> take_out;
  Message line_stop;
};

/// It costs about the same in a lot of any size.
LotSummary load_lot_summary(Database& db, const Lot& lot);
LotSummary summary_of(const LotState& state);

int modules_in(Database& db, const Lot& lot);

/// A lot's summary, with some of its modules.
struct LotPage {
  LotSummary summary;
  int modules_in_all = 0;
  std::vector<TestedModule> modules;
  std::vector<Run> runs;
};

/// The modules that need a look come first, and then the good ones.
LotPage load_lot_page(Database& db, const Lot& lot, std::int64_t offset, std::int64_t most);

/// The tally also knows which modules failed in the rejected lot and the screening that this lot follows.
LotState load_lot_state(Database& db, const Lot& lot);

/// Gives one module's standing. The indices of its runs mean nothing to the caller.
TestedModule load_module(Database& db, const Lot& lot, const std::string& serial);

/// Gives the modules that have any spelling of the serial. Only a lot of an earlier release may have several.
SomeModules load_modules(Database& db, const CountedLot& counted, const std::string& serial);

/// Finds the modules that failed in the rejected lot that this one follows, in that lot's screening, or in a
/// cancelled lot that had this one's id. With a serial, it looks only for that module.
EarlierFailures earlier_failures(Database& db, const Lot& lot, const std::optional<std::string>& serial = {});

/// Takes any spelling of the id, and the lot's label. Throws NotFound if there is no such lot.
Lot lot_named(Database& db, const std::string& name);
/// It also throws InputError if the lot is closed.
Lot open_lot_named(Database& db, const std::string& name);
bool lot_exists(Database& db, const std::string& name);

/// Chooses lots. What is empty chooses all of them.
struct LotFilter {
  std::string supplier, product, customer, order_number;
  std::optional<LotStatus> status;
  Period opened;
  std::string before;  ///< Only lots that were opened before the one of this name are chosen.
  std::size_t most = SIZE_MAX;
};

/// Lists the lots, newest first. Throws InputError for a period that is none.
std::vector<Lot> lots_where(Database& db, const LotFilter& filter);

}  // namespace oledqc
