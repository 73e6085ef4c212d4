#pragma once

#include <vector>

#include "patterns/images/tone.hpp"

namespace oledqc {

/// Returns the light from which a camera is seen to clip, given samples of a lit panel. A camera may clip far below the
/// highest code of its files, and then the samples pile up there.
float ceiling_of(const std::vector<float>& lit_samples, const ToneCurve& tone);

}  // namespace oledqc
