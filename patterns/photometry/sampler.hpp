#pragma once

#include <vector>

#include "patterns/images/picture.hpp"
#include "patterns/registration/grid.hpp"

namespace oledqc {

/// This window on the middle of a pixel, in pitches, is wide enough to average out noise. It stays clear of the gaps
/// and of most of the neighbours' light.
inline constexpr double centre_window = 0.6;

/// No camera pixel can stand a full scale above its neighbours, so with this `hot_margin` none is replaced.
inline constexpr float keep_hot_pixels = 1;

struct CellSamples {
  std::vector<cv::Mat1f> light;    ///< For each picture, this is the mean linear light in each cell's window.
  std::vector<cv::Mat1b> clipped;  ///< Here too much of the window is at full scale to trust its mean.
  cv::Mat1b outside;               ///< Here the window leaves the picture, and the light is 0.
  cv::Mat2f centres;               ///< These are the cells' centres in the picture.
};

/// Reads the `cells` of the grid in pictures of one size, through a window of `window` pitches.
/// A lone camera pixel that stands `hot_margin` above its neighbours is replaced by them.
CellSamples sample_cells(const std::vector<Picture>& pictures, const Grid& grid, cv::Rect cells, double window,
                         float hot_margin);

}  // namespace oledqc
