#pragma once

#include "patterns/images/picture.hpp"
#include "patterns/registration/grid.hpp"
#include "spec/bitmap.hpp"

namespace oledqc {

/// An edge is a border between a lit and a dark pixel of a bitmap.
struct Edge {
  cv::Point before;  ///< This is the pixel on its left, or above it.
  bool lit_before;
};

/// Returns all of the bitmap's edges that are crossed by going along `axis`, with those on its rim.
std::vector<Edge> edges_of(const Bitmap& bitmap, Axis axis);

/// Moves a grid that is right to a third of a pixel on to the edges in the picture. An edge of the bitmap that
/// the picture does not show is passed over, so a wrong or dead pixel has no say.
void refine_grid(Grid& grid, const Picture& picture, const Bitmap& bitmap, const Slack& slack, int rounds);

}  // namespace oledqc
