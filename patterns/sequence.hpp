#pragma once

#include <string>
#include <vector>

#include "spec/bitmap.hpp"
#include "spec/product/product.hpp"

namespace oledqc {

struct Pattern {
  std::string name;
  Bitmap bitmap;
};

/// Returns the four frames that the station shows, of which the first lights every pixel. docs/pattern-check.md gives
/// the reason for each.
/// Each socket of a bench has weaves of its own, so that no module can pass on its neighbour's picture.
std::vector<Pattern> pattern_sequence(const Glass& glass, int socket = 1);

/// Lights `share` of the pixels, evenly in every row, for a current that the datasheet gives at part load.
Bitmap partly_lit(const Glass& glass, Fraction share);

}  // namespace oledqc
