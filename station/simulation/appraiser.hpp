#pragma once

#include "spec/studies/study.hpp"

namespace oledqc {

/// Gives the simulated appraiser's call in an agreement study. It misses one bad module in eight.
Verdict simulated_call(const StudyRecord& record, const StudyModule& module);

}  // namespace oledqc
