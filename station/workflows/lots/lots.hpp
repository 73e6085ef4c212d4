#pragma once

#include "reports/lot_report.hpp"
#include "spec/sampling/switching.hpp"
#include "station/workflows/lots/lot_state.hpp"
#include "station/workflows/lots/planning.hpp"

// A lot is opened, closed and reported on here.
namespace oledqc {

class Database;

/// Opens the lot with the plans of its product's present severity. A discontinued product is refused.
LotState start_lot(Database& db, const Actor& actor, const LotRequest& request);

struct ClosedLot : LotState {
  std::vector<Switch> switches;    ///< The decision has brought these changes of severity about.
  std::vector<Message> recovered;  ///< These say what became of runs that had been cut off.
};

/// Decides the lot on its runs, once; a lot that is decided already is returned as it is. Runs whose process is gone
/// are recovered first, and that stands even if the lot cannot be closed. The pictures that are past retention are
/// pruned. Throws InputError while the sample decides nothing, a module is being tested, or an acceptance would be of a
/// discontinued product.
ClosedLot finish_lot(Database& db, const Actor& actor, const std::string& name);

/// Loads all that the lot's report and certificate say, with the pictures.
LotReport load_report(Database& db, const std::string& name);

}  // namespace oledqc
