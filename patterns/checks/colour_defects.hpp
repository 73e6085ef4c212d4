#pragma once

#include "patterns/photometry/colour.hpp"

namespace oledqc {

/// Returns an `un_uniform` for each area of another colour, unless one of the `known` defects lies at its worst place.
std::vector<Defect> find_colour_defects(const ColourReadings& colour, const std::vector<Defect>& known,
                                        const PatternCriteria& criteria);

/// Returns how even the colour is at each pixel. That is the share of its worst colour, or the inverse if that is less.
cv::Mat1f evenness_of(const ColourReadings& colour);

/// Finds a zone that has its neighbour's colour, or has changed places with it.
std::vector<Defect> find_wrong_zone_colours(const ColourReadings& colour, const Glass& glass);

}  // namespace oledqc
