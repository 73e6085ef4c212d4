#pragma once

#include <optional>

#include "patterns/frame_roles.hpp"
#include "patterns/registration/grid.hpp"
#include "patterns/registration/outline.hpp"

namespace oledqc {

/// A pose says where the panel is in each frame.
struct Pose {
  Grid grid;                        ///< It holds for the least regular frame.
  std::vector<cv::Point2f> shifts;  ///< Each frame shows the panel this many camera pixels from there.
  cv::Size lit_cells;               ///< About this many pixels fit in the outline.
  /// The panel is turned by more than 45 degrees, so only its patterns have said which way is up.
  bool is_sideways = false;
};

/// Finds the panel, unless no pixels can be made out. The lit area fixes which pixel is the first. The bitmaps decide
/// only what dead edge lines leave open, so a shifted picture stays shifted. `earlier` is the grid of the last good
/// module on the same bench.
std::optional<Pose> locate_panel(const Capture& capture, const FrameRoles& roles, const Outline& outline,
                                 const std::optional<Grid>& earlier = {});

}  // namespace oledqc
