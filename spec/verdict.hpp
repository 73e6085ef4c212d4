#pragma once

#include "spec/results.hpp"

// Every verdict is set here, whether it rests on a bench, on pictures, on an inspector's eye or on an imported sheet.

namespace oledqc {

/// A defect fails a module whatever else happened. A pass needs every check to have been made.
Verdict verdict_of(const std::vector<Defect>& defects, bool is_complete);

/// Sets the result's verdict from its defects, and from whether it is incomplete.
void set_verdict(RunResult& result);

/// Makes it an error whatever it found. The defects stay on record. This is for a study that cannot use the run.
void withhold_verdict(RunResult& result, const Message& reason);

}  // namespace oledqc
