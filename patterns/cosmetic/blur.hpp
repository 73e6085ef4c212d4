#pragma once

#include "patterns/capture.hpp"
#include "patterns/cosmetic/surface.hpp"
#include "patterns/registration/grid.hpp"

namespace oledqc {

/// Measures the lens's sigma in mm, from how steeply lit pixels end in a patterned frame.
double measure_blur(const Frame& patterned, const Grid& grid, const Glass& glass);

/// Measures the same from the rim of the active area under the lamp, if that shows. Lit pixels glow into the glass, so
/// this is the nearer to the blur of a mark.
std::optional<double> rim_blur(const Surface& surface, const Glass& glass);

// These return the true size of a mark whose size at half its peak is `seen`, after a blur of `sigma`. Blur widens a
// small mark, and shrinks a large disc.
double true_width(double seen, double sigma);
double true_diameter(double seen, double sigma);

}  // namespace oledqc
