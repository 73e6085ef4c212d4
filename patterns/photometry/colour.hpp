#pragma once

#include "patterns/photometry/readings.hpp"

namespace oledqc {

struct ColourReadings {
  /// Each map holds the red or the blue round each pixel, against the green, where 1 is usual for this panel. There is
  /// none for a colour that the panel hardly has.
  std::vector<std::pair<Channel, cv::Mat1f>> shares;
  bool is_clipped = false;  ///< A map may then hide a patch, but shows none that is not there.

  bool can_prove_even_colour() const { return !shares.empty() && !is_clipped; }
};

/// There are no maps for a mono camera, also if its pictures were saved as RGB.
ColourReadings read_colour(const Capture& capture, const Readings& readings, const Outline& outline, const Pose& pose);

}  // namespace oledqc
