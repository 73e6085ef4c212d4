#pragma once

#include "reports/json.hpp"
#include "spec/labels/barcode.hpp"
#include "station/workflows/lots/lots.hpp"
#include "station/workflows/lots/release.hpp"
#include "station/workflows/lots/severity.hpp"

// Both front ends give a lot in these forms.
namespace oledqc {

/// Gives the lot's plan and counts, without its modules.
Json summary_json(const LotSummary& summary);
Json summary_json(const LotState& state);
/// Gives the summary with whatever keeps the lot from its certificate.
Json json_of(const LotSummary& summary, const Release& release);
/// Gives the keys that a closing adds to the lot's JSON.
Json closing_json(const ClosedLot& closed);
Json closed_summary_json(const ClosedLot& closed);
Json summary_with_warnings(const OpenedLot& lot);
Json warnings_json(const std::vector<Message>& warnings);

Json suppliers_json(const std::map<std::string, std::vector<std::string>>& suppliers);
Json json_of(const Barcode& barcode);
Json json_of(const StreamSwitching& switching);

}  // namespace oledqc
