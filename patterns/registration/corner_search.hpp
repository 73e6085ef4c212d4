#pragma once

#include <array>

#include "patterns/images/picture.hpp"
#include "patterns/registration/grid.hpp"
#include "spec/bitmap.hpp"

namespace oledqc {

/// Finds the grid on which the bitmap's edges best match the picture's, with each corner up to two display pixels from
/// its hint. The search is global, since text and stripes also fit well one pixel off.
Grid search_corners(const Picture& picture, const Bitmap& bitmap, const std::array<cv::Point2d, 4>& hints);

}  // namespace oledqc
