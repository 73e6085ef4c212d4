#pragma once

#include <vector>

#include <opencv2/core.hpp>

#include "patterns/images/tone.hpp"

namespace oledqc {

/// Returns the light from which a camera is seen to clip, given samples of a lit panel. A camera may clip far below the
/// highest code of its files, and then the samples pile up there.
float ceiling_of(const std::vector<float>& lit_samples, const ToneCurve& tone);

/// Marks the brightest of a frame's cells if several have the very same light. Only a ceiling does that, and this finds
/// it also where just a small bright patch reaches it.
cv::Mat1b cells_at_ceiling(const cv::Mat1f& light);

}  // namespace oledqc
