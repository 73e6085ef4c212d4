#pragma once

#include <optional>
#include <vector>

#include "patterns/images/picture.hpp"
#include "patterns/registration/grid.hpp"
#include "patterns/registration/outline.hpp"

namespace oledqc {

/// The borders between pixels show in these pictures.
struct LatticeViews {
  Picture all_on;                  ///< Here they show as dark gaps.
  std::vector<Picture> patterned;  ///< Here they show as edges between lit and dark.
};

struct Lattice {
  Grid grid;       ///< It is true to a tenth of a pixel, but its origin is any pixel near the outline's corner.
  cv::Size cells;  ///< About this many pixels fit in the outline.
};

/// Finds the borders between pixels, if any show. Whatever a module shows, its edges lie on them, so no fault can pull
/// the fit. `cells` and `aspect` (pitch down / pitch across) are the product's.
std::optional<Lattice> find_lattice(const LatticeViews& views, const Outline& outline, cv::Size cells, double aspect);

}  // namespace oledqc
