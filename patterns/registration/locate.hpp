#pragma once

#include <optional>

#include "patterns/capture.hpp"
#include "patterns/registration/grid.hpp"
#include "patterns/registration/outline.hpp"

namespace oledqc {

/// This says which frame serves which purpose, as their bitmaps tell.
struct FrameRoles {
  std::size_t all_on = 0;
  std::optional<std::size_t> all_off;
  std::vector<std::size_t> patterned;  ///< The least regular one comes first.
};

/// Throws BenchError if the frames could not expose a dead pixel, a stuck pixel or a short between lines.
FrameRoles roles_of(const std::vector<Frame>& frames);

/// Finds the panel's grid, unless no pixels can be made out. The lit area fixes which pixel is the first. The bitmaps
/// decide only what dead edge lines leave open, so a shifted picture stays shifted.
std::optional<Grid> locate_panel(const Capture& capture, const FrameRoles& roles, const Outline& outline);

}  // namespace oledqc
