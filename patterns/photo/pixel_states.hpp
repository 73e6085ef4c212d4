#pragma once

#include <optional>
#include <vector>

#include <opencv2/core.hpp>

namespace oledqc {

/// This is what a photograph shows of each display pixel.
struct PixelStates {
  cv::Mat1b lit;
  cv::Mat1f share;  ///< It is 0 where the pixel reads as a dark one would in its place, and 1 where as a lit one would.
  /// For each channel, this is the light that does not come from the pixel or its neighbours.
  std::vector<cv::Mat1f> background;
  cv::Mat1f lit_level;  ///< A lit pixel in this place adds this much light to all channels together.
};

/// `channels` hold each display pixel's light in one or more colours. Each colour counts by how clearly it shows the
/// pixel. There is no result if the pixels of `told_lit` stand out in none.
std::optional<PixelStates> read_pixel_states(const std::vector<cv::Mat1f>& channels, const cv::Mat1b& told_lit);

}  // namespace oledqc
