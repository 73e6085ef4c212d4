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

/// The four frames that the station shows; docs/pattern-check.md argues for each. The first lights every pixel.
std::vector<Pattern> pattern_sequence(const Glass& glass);

/// `share` of the pixels lit, evenly in every row, for a current that the datasheet gives at part load.
Bitmap partly_lit(const Glass& glass, Fraction share);

}  // namespace oledqc
