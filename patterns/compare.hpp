#pragma once

#include <array>
#include <vector>

#include <opencv2/core.hpp>

#include "patterns/photo/pixel_states.hpp"
#include "patterns/registration/grid.hpp"
#include "spec/bitmap.hpp"

namespace oledqc {

struct Mismatch {
  int row;
  int column;
  bool seen_lit;
};

/// This says where a photograph shows the display, and what it shows there.
struct PhotoReading {
  Grid grid;
  PixelStates states;
  cv::Mat1b outside;  ///< These display pixels lie beyond the photograph's border.
};

/// Takes and throws the same as compare_photo, but knows of no gap between two colours.
PhotoReading read_photo(const cv::Mat& photo, const Bitmap& expected, const std::array<cv::Point2d, 4>& corners);

/// Returns the pixels in which an ordinary sRGB photograph differs from the bitmap. `corners` are the active area's, to
/// about two display pixels: top left, top right, bottom right, bottom left. Throws InputError for impossible corners,
/// and BenchError if nothing like the bitmap is there.
std::vector<Mismatch> compare_photo(const cv::Mat& photo, const Bitmap& expected,
                                    const std::array<cv::Point2d, 4>& corners);

}  // namespace oledqc
