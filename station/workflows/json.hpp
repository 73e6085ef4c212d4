#pragma once

#include "reports/json.hpp"
#include "station/sequence/doctor.hpp"
#include "station/workflows/studies/measuring.hpp"

// The JSON of what the bench's workflows return, for both front ends.

namespace oledqc {

Json json_of(const Finding& finding);
Json json_of(const TestOutcome& outcome);
Json json_of(const Study& study, const StudyReading& reading);

}  // namespace oledqc
