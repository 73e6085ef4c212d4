#pragma once

#include <optional>
#include <vector>

#include "patterns/capture.hpp"
#include "patterns/registration/shapes.hpp"

namespace oledqc {

/// This says what the light that an outline is drawn round does from frame to frame.
enum class LightSeen {
  patterned,  ///< It changes as the bitmaps predict.
  switching,  ///< It goes on and off as a whole, as a lamp does.
  steady
};

/// An outline is a first, coarse look at a capture. It says where the panel's light is, and how much there is.
struct Outline {
  LightSeen light = LightSeen::patterned;
  std::vector<cv::Point2f> boundary;  ///< These points lie on the lit area's rim.
  Corners corners;                    ///< This is the smallest box round them, turned by at most 45 degrees.
  float black = 0;
  float lit = 0;            ///< This is the usual light of the lit area, above the room's.
  float room = 0;           ///< The room adds this much light to the lit area, where it adds most.
  float clipping = 1;       ///< The camera is seen to clip from this light up.
  float clipped_share = 0;  ///< This share of the lit area is clipped, in the frame that clips most.
  /// This is the spread of a pattern's light, as a share of `lit`. It is about 0.4 in focus, and under 0.2 out of it.
  float contrast = 0;
  bool touches_border = false;

  // The lit area is known on a raster, whose first sample lies at `origin`.
  cv::Mat1b mask;
  cv::Point origin;
  int stride = 1;

  cv::Size2d size() const { return size_of(corners); }
  bool is_lit_at(cv::Point2d place) const;
};

/// There is no outline if nothing lights.
std::optional<Outline> find_outline(const std::vector<Frame>& frames);

}  // namespace oledqc
