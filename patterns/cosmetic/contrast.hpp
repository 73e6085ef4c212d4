#pragma once

#include "patterns/cosmetic/surface.hpp"

namespace oledqc {

/// The display's pixels show as a texture under a lamp. The first pixel starts at (0, 0).
struct Texture {
  cv::Point2d pitch;
  cv::Size cells;
};

/// This compares an area of glass with what clean glass would look like there.
struct Contrast {
  Raster raster;
  cv::Mat1f clean;  ///< Clean glass would give this light.
  /// This is the smoothed deviation from `clean`, in thresholds. It is negative where the glass is darker.
  cv::Mat1f strength;
  float threshold = 0;  ///< Noise and texture cannot explain a deviation by this share of `clean`.
};

/// Throws BenchError if the picture is too dark, too bright or too noisy to show marks.
Contrast contrast_of(const Surface& surface, cv::Rect2d area, const std::optional<Texture>& texture);

}  // namespace oledqc
