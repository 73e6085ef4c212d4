#pragma once

#include <vector>

#include "patterns/capture.hpp"

namespace oledqc {

/// A thumbnail holds the light of some frames on a coarse raster, whose first sample lies at `origin`.
struct Thumbnail {
  Thumbnail(const std::vector<Frame>& frames, cv::Rect area);

  /// Returns how many camera pixels apart the samples of that area are.
  static int stride_for(cv::Rect area);

  cv::Point origin;
  int stride;
  cv::Mat1f darkest;
  cv::Mat1f brightest;
  cv::Mat1f all_on, all_off;         ///< If there is no such frame, `brightest` or `darkest` stands in.
  std::vector<cv::Mat1f> patterned;  ///< These are the frames that light some of the pixels, and not all.
};

}  // namespace oledqc
