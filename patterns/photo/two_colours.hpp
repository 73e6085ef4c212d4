#pragma once

#include <array>
#include <vector>

#include <opencv2/core.hpp>

#include "spec/bitmap.hpp"

namespace oledqc {

/// These rows of a panel have one colour and no gap, so they can be read as a display of their own.
struct PanelPart {
  Bitmap bitmap;
  std::array<cv::Point2d, 4> corners;  ///< They are as rough as those of the whole panel.
};

/// Returns the two parts that a yellow and blue panel would have, if the colours suggest one, and else none.
std::vector<PanelPart> parts_by_colour(const cv::Mat& photo, const Bitmap& bitmap,
                                       const std::array<cv::Point2d, 4>& corners);

}  // namespace oledqc
