#pragma once

#include "patterns/judge.hpp"
#include "patterns/photometry/readings.hpp"

namespace oledqc {

/// Adds the defects, the margins and the brightness map that the readings show. It may mend lines in the readings.
/// Throws BenchError if the pictures cannot be believed.
/// `face` shows the panel of `glass`, and the readings are without its gaps.
void judge_pixels(const Capture& face, const Glass& glass, const Outline& outline, const Pose& pose, Readings& readings,
                  Judgement& judgement);

}  // namespace oledqc
