#pragma once

#include <array>
#include <optional>
#include <vector>

#include <opencv2/core.hpp>

#include "patterns/registration/grid.hpp"
#include "spec/bitmap.hpp"

namespace oledqc {

struct Mismatch {
  int row;
  int column;
  bool seen_lit;
};

/// This is what one colour channel of a photograph shows of each display pixel.
struct PixelStates {
  cv::Mat1b lit;
  cv::Mat1f share;  ///< It is 0 where the pixel reads as a dark one would in its place, and 1 where as a lit one would.
};

/// `light` has a value for each display pixel. There is no result if the pixels of `told_lit` do not stand out.
std::optional<PixelStates> read_pixel_states(const cv::Mat1f& light, const cv::Mat1b& told_lit);

/// This says where a photograph shows the display, and what its clearest channel shows there.
struct PhotoReading {
  Grid grid;
  PixelStates states;
  cv::Mat1b outside;  ///< These display pixels lie beyond the photograph's border.
};

/// Takes and throws the same as compare_photo.
PhotoReading read_photo(const cv::Mat& photo, const Bitmap& expected, const std::array<cv::Point2d, 4>& corners);

/// Returns the pixels in which an ordinary sRGB photograph differs from the bitmap. `corners` are the active area's, to
/// about two display pixels: top left, top right, bottom right, bottom left. Throws InputError for impossible corners,
/// and BenchError if nothing like the bitmap is there.
std::vector<Mismatch> compare_photo(const cv::Mat& photo, const Bitmap& expected,
                                    const std::array<cv::Point2d, 4>& corners);

}  // namespace oledqc
