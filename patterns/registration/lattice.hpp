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

/// Finds the borders between pixels in the pictures, which must share one pose, if any show. `turns` says which corner
/// of the outline is the panel's top left, counted clockwise.
std::optional<Lattice> find_lattice(const std::vector<Picture>& pictures, const Outline& outline, const Glass& glass, int turns);

/// Does the same for a panel that lies nearly where another did, which saves the search for its shape and pitch.
std::optional<Lattice> follow_lattice(const Picture& picture, const Outline& outline, const Glass& glass, const Grid& earlier);

}  // namespace oledqc
