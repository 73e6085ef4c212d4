#pragma once

#include "patterns/photometry/colour.hpp"

namespace oledqc {

/// Returns how near the worst pixel, area, dark pixel and colour came to their limits. `brightness` may be empty.
std::vector<Measurement> margins_of(const Capture& capture, const Readings& readings, const cv::Mat1f& brightness,
                                    const ColourReadings& colour);

}  // namespace oledqc
