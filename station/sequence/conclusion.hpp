#pragma once

#include "station/sequence/test_sequence.hpp"

namespace oledqc {

/// The one place where a module passes or fails. `by_eye` are the defect codes that the inspector entered.
/// Anything that the bench should have delivered and did not makes it an error.
RunResult conclude(const Observations& seen, const Bench& bench, const TestSetup& setup,
                   const std::vector<std::string>& by_eye = {});

}  // namespace oledqc
