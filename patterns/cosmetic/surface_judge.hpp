#pragma once

#include "patterns/judge.hpp"

namespace oledqc {

/// Adds what the front-lit frame shows, if the capture has one. `judgement` holds the pattern check's grid, brightness
/// and defects. Throws BenchError if the frame cannot show marks, unless the module has failed already.
void judge_surface(const Capture& capture, const Frame& patterned, Judgement& judgement);

}  // namespace oledqc
