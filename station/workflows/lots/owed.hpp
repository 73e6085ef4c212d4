#pragma once

#include "station/workflows/lots/lot_state.hpp"
#include "station/workflows/testing/test_outcome.hpp"

// A screen takes from the records what is still to be answered, so that nothing which clears it can hide a question.
namespace oledqc {

/// A run as the records have it now.
struct PresentOutcome : TestOutcome {
  bool is_reviewed = false;
  bool is_voided = false;
};

/// Lists the first `most` runs whose checklists the lot awaits.
std::vector<PresentOutcome> checklists_owed(Database& db, const Lot& lot, int most);

/// Gives the finished runs of the last load that this bench tested for the lot, by their sockets.
std::vector<PresentOutcome> latest_load(Database& db, const Lot& lot, const std::string& bench);

}  // namespace oledqc
