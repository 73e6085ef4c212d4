#pragma once

#include "spec/studies/study.hpp"

namespace oledqc {

/// Says what a reference module's result shows to be wrong with the bench. It is empty if nothing is.
/// `baseline` is the good module's first result on this bench and calibration.
Message reference_problem(const StudyModule& module, const RunResult& result, const RunResult* baseline);

/// One check of one bench with one product's pair.
struct ReferenceCheck {
  bool passed = false;
  Signature signature;
  std::string bench;
  std::string product;
  Message problem;
};

}  // namespace oledqc
