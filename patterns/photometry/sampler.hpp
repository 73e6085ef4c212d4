#pragma once

#include <vector>

#include "patterns/images/picture.hpp"
#include "patterns/registration/grid.hpp"

namespace oledqc {

/// This window on the middle of a pixel, in pitches, is wide enough to average out noise. It stays clear of the gaps
/// and of most of the neighbours' light.
inline constexpr double centre_window = 0.6;

/// Returns that window, or a slightly narrower one where that is much quicker to read.
double quick_centre_window(const Grid& grid, cv::Size cells);

/// No camera pixel can stand a full scale above its neighbours, so with this `hot_margin` none is replaced.
inline constexpr float keep_hot_pixels = 1;

struct CellSamples {
  std::vector<cv::Mat1f> light;     ///< For each picture, this is the mean linear light in each cell's window.
  std::vector<cv::Mat1f> with_hot;  ///< This is the same before hot camera pixels are left out.
  std::vector<cv::Mat1b> clipped;   ///< Here too much of the window is at full scale to trust its mean.
  cv::Mat1b outside;                ///< Here the window leaves the picture, and the light is that at its border.
  cv::Mat2f centres;                ///< These are the cells' centres in the picture.
};

/// Reads the `cells` of the grid in pictures of one size, through a window of `window` pitches.
/// The few camera pixels that stand `hot_margin` above the rest of their window are left out. `shifts`, if given, move
/// the grid for each picture, in camera pixels.
CellSamples sample_cells(const std::vector<Picture>& pictures, const Grid& grid, cv::Rect cells, double window,
                         float hot_margin, std::span<const cv::Point2f> shifts = {});

}  // namespace oledqc
