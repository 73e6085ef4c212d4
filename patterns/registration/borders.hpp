#pragma once

#include <complex>
#include <numbers>
#include <span>

#include "patterns/images/picture.hpp"
#include "patterns/registration/grid.hpp"

// The borders between pixels show as dark gaps, and as edges between lit and dark. Whatever a module shows, its edges
// lie on them, so no fault can pull a fit that goes by them.
namespace oledqc {

/// A tile is large enough to average out noise, and small enough for two to fit into a panel of 16 rows.
inline constexpr int tile_cells = 6;

/// No line of border signal is longer than this.
inline constexpr int longest_border_signal = 100;

/// Adds, for each of the evenly spaced points from `start`, how much it looks like a border between pixels.
void add_border_signal(std::span<const Picture> pictures, cv::Point2d start, cv::Point2d step, std::span<float> signal);

/// Returns the border signal's wave of one cycle per pixel in a tile. Its angle tells how far off the grid is.
std::complex<double> tile_wave(std::span<const Picture> pictures, const Grid& grid, cv::Point tile, Axis axis);

inline double turns_of(std::complex<double> wave) { return std::arg(wave) / (2 * std::numbers::pi); }

inline cv::Point2d middle_of_tile(cv::Point tile) {
  return cv::Point2d(tile) + cv::Point2d(tile_cells, tile_cells) / 2;
}

}  // namespace oledqc
