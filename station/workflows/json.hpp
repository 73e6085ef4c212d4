#pragma once

#include "reports/json.hpp"
#include "station/sequence/doctor.hpp"
#include "station/workflows/import/results_file.hpp"
#include "station/workflows/products/golden_sample.hpp"
#include "station/workflows/products/wiring_check.hpp"
#include "station/workflows/studies/measuring.hpp"

// The JSON of what the bench's workflows return, for both front ends.

namespace oledqc {

Json json_of(const Finding& finding);
Json json_of(const TestOutcome& outcome);
Json json_of(const Study& study, const StudyReading& reading);
Json json_of(const ImportedResults& imported, bool is_dry_run);
Json json_of(const WiringProposal& proposal);
Json json_of(const GoldenProposal& proposal);

}  // namespace oledqc
