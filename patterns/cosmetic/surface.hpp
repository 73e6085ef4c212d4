#pragma once

#include <functional>
#include <optional>

#include "patterns/images/picture.hpp"

namespace oledqc {

/// This is a picture of glass, with a map from each place on the glass, in mm, into the picture.
struct Surface {
  Picture picture;
  std::function<cv::Point2d(cv::Point2d mm)> to_image;
  double pixel_mm = 0;  ///< One camera pixel covers this much of the glass.
  double blur_mm = 0;   ///< This is the sigma of the lens's blur.

  bool shows(cv::Rect2d area) const;
};

/// A raster is a lattice of samples, in mm. Sample (0, 0) covers `corner` to `corner + step`.
struct Raster {
  cv::Point2d corner;
  cv::Point2d step;
  cv::Size size;

  cv::Point2d place_of(cv::Point2d sample) const {
    return corner + cv::Point2d((sample.x + 0.5) * step.x, (sample.y + 0.5) * step.y);
  }
  cv::Rect2d area_of(cv::Rect samples) const {
    return {corner.x + samples.x * step.x, corner.y + samples.y * step.y, samples.width * step.x,
            samples.height * step.y};
  }
  static Raster over(cv::Rect2d area, double step) {
    return {area.tl(), {step, step}, {std::max(2, cvCeil(area.width / step)), std::max(2, cvCeil(area.height / step))}};
  }
};

inline cv::Rect2d grown(cv::Rect2d area, double by) {
  return {area.x - by, area.y - by, area.width + 2 * by, area.height + 2 * by};
}

/// Returns the linear light at each sample, upright and free of the lens's distortion.
cv::Mat1f rectified(const Surface& surface, const Raster& raster);

/// Reads `map`, which lies on `from`, at the samples of `to`.
cv::Mat1f resampled(const cv::Mat1f& map, const Raster& from, const Raster& to);

}  // namespace oledqc
