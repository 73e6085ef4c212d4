#pragma once

#include <optional>

#include "patterns/registration/locate.hpp"

namespace oledqc {

/// Returns the power to which the pictures' light must be raised to be true, unless they cannot tell. It is about 1
/// where the encoding holds, and about 2.2 for an sRGB picture that is called linear.
///
/// Light adds up. So a run of pixels that are lit and dark in turn, plus the same run inverted, gives the all-on frame:
/// at the border between two pixels as well as in their middles. Any other tone curve breaks that.
std::optional<double> tone_power(const Capture& capture, const FrameRoles& roles, const Pose& pose);

}  // namespace oledqc
