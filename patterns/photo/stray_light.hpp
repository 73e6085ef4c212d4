#pragma once

#include <vector>

#include "patterns/images/picture.hpp"
#include "patterns/photo/pixel_states.hpp"
#include "patterns/registration/grid.hpp"

namespace oledqc {

/// Returns the pixels that read as lit against the bitmap, but only because a scratch or dust above them catches the
/// room's light. Such a pixel has another colour or shape than the lit ones, and the glass around it is not clean.
/// `channels` are the pictures from which `states` were read.
cv::Mat1b find_stray_light(const std::vector<Picture>& channels, const Grid& grid, const cv::Mat1b& told_lit,
                           const PixelStates& states);

}  // namespace oledqc
