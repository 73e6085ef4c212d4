#pragma once

#include <optional>
#include <vector>

#include "patterns/images/picture.hpp"
#include "patterns/registration/grid.hpp"
#include "patterns/registration/outline.hpp"

namespace oledqc {

struct Lattice {
  Grid grid;       ///< It is true to a tenth of a pixel, but its origin is any pixel near the outline's corner.
  cv::Size cells;  ///< About this many pixels fit in the outline.
  std::vector<cv::Point> tiles;  ///< These are the first pixels of the lit tiles.
  double agreement = 0;          ///< This share of them lies on the grid.

  /// Nearly every tile agrees, so no other start could give a better fit.
  bool is_beyond_doubt() const;
};

/// These are the ways to get a first pitch, with the likeliest first.
enum class PitchSearch {
  near_the_outlines,  ///< It is measured both ways, near the one that the outline's size gives.
  along_the_rows,     ///< It is measured only along the rows, which is the truer where many rows are dead.
  any_products        ///< It is measured over a range that takes in a panel with half or twice as many pixels.
};

/// Finds the borders between pixels in the pictures, which must share one pose, if any show. The sides of `shape` must
/// run roughly along the rows and columns.
std::optional<Lattice> find_lattice(const std::vector<Picture>& pictures, const Outline& outline, const Glass& glass,
                                    const Corners& shape, PitchSearch search);

/// Does the same for a panel that lies nearly where another did, which saves the search for its shape and pitch.
std::optional<Lattice> follow_lattice(const Picture& picture, const Outline& outline, const Glass& glass,
                                      const Grid& earlier);

}  // namespace oledqc
