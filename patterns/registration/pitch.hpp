#pragma once

#include <span>

#include "patterns/images/picture.hpp"
#include "patterns/registration/grid.hpp"
#include "patterns/registration/shapes.hpp"

namespace oledqc {

/// The pitch is sought between these multiples of a guess.
struct PitchRange {
  double shortest;
  double longest;
};

/// Counts the pixels that fit into `shape` along an axis. `guess` is their pitch, in camera pixels.
double count_cells(std::span<const Picture> pictures, const Corners& shape, Axis axis, double guess, PitchRange range);

}  // namespace oledqc
