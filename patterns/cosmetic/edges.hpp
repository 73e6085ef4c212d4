#pragma once

#include "patterns/cosmetic/marks.hpp"
#include "spec/cosmetic/criteria.hpp"

namespace oledqc {

/// Finds chips and cracks along those edges of the glass that are in view, and that stand out from what lies beyond.
/// `edges_mm` are their distances from `active`, and may be off by half a millimetre.
std::vector<FoundMark> find_edge_marks(const Surface& surface, cv::Size2d active,
                                       const std::map<Side, double>& edges_mm);

}  // namespace oledqc
