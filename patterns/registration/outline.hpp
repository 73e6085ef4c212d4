#pragma once

#include <array>
#include <optional>
#include <vector>

#include "patterns/capture.hpp"

namespace oledqc {

/// An outline is a first, coarse look at a capture. It says where the light is, and how much there is.
struct Outline {
  /// These are the lit area's top left, top right, bottom right and bottom left.
  std::array<cv::Point2d, 4> corners;
  float black = 0;
  float lit = 0;            ///< This is the usual light of the lit area, above black.
  float clipped_share = 0;  ///< This share of the lit area is clipped, in the frame that clips most.
  bool changes = true;      ///< It is false if every frame shows the same.
  bool touches_border = false;

  cv::Size2d size() const { return {cv::norm(corners[1] - corners[0]), cv::norm(corners[3] - corners[0])}; }
};

/// There is no outline if nothing lights.
std::optional<Outline> find_outline(const std::vector<Frame>& frames);

}  // namespace oledqc
