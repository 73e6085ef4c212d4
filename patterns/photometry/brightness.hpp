#pragma once

#include <vector>

#include "patterns/photometry/readings.hpp"

namespace oledqc {

/// A deep scan band leaves a row half of its light. A row with less than this gain is too dark to tell its pixels'
/// brightness.
inline constexpr float least_telling_gain = 0.4F;

/// Returns, for each frame and row, how bright its lit pixels are against the same pixels in the all-on frame. The
/// panel's faults cancel, which leaves scan bands and row loading. The gain is 0 where too few pixels were lit to tell.
cv::Mat1f row_gains(const Readings& readings);

/// Returns the median of each row of a map, without its dead pixels unless it has hardly any others.
std::vector<float> row_levels(const cv::Mat1f& map);

/// Returns each pixel's brightness against the panel's normal pixels, from every frame that can tell it. `all_on_only`
/// is for a module whose other frames are spoilt by a short.
cv::Mat1f brightness_map(const Readings& readings, const cv::Mat1f& gains, bool all_on_only);

}  // namespace oledqc
