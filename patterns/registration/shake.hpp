#pragma once

#include "patterns/frame_roles.hpp"
#include "patterns/registration/lattice.hpp"

namespace oledqc {

/// Returns how far each frame is displaced from the lattice, in camera pixels. That may be three quarters of a pitch
/// each way. `centres` are those of the lattice's cells and of some round them, and `patterned` is their light in the
/// frame that the lattice was found in.
std::vector<cv::Point2f> find_shifts(const std::vector<Frame>& frames, const FrameRoles& roles, const Lattice& lattice,
                                     const cv::Mat2f& centres, const cv::Mat1f& patterned);

}  // namespace oledqc
