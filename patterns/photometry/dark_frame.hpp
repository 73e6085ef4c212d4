#pragma once

#include <optional>

#include "patterns/photometry/sampler.hpp"

namespace oledqc {

/// This is how the all-off frame was read.
struct DarkReading {
  const Picture& picture;
  cv::Mat1f light;            ///< This is each cell's light, with that of hot camera pixels left in.
  cv::Mat1f least_elsewhere;  ///< This is each cell's least light in the other frames.
  cv::Rect panel;             ///< The maps have a rim round these cells, which are the grid's.
  cv::Point2f shift;
  double window;
  float hot_margin;
};

/// The all-off frame shows no pixel borders, so only a pixel that is stuck on tells how far it is displaced. Such a
/// pixel would be missed if it lay between the windows. Returns the shift at which a spot of `least_light` or more
/// reads clearly brighter, if there is one.
std::optional<cv::Point2f> shift_of_dark_frame(const DarkReading& dark, const Grid& grid, float least_light);

}  // namespace oledqc
