#pragma once

#include "patterns/photometry/readings.hpp"

namespace oledqc {

struct ColourReadings {
  /// Each map holds the red or the blue round each pixel, against the green, where 1 is usual for this panel. There is
  /// none for a colour that the panel hardly has.
  std::vector<std::pair<Channel, cv::Mat1f>> shares;
  /// For each zone of the panel this is its blue against its green. It is empty for a panel of one colour.
  std::vector<float> blue_of_zones;
  bool is_clipped = false;  ///< A map may then hide a patch, but shows none that is not there.

  bool can_prove_even_colour() const { return !shares.empty() && !is_clipped; }
};

/// There are no maps for a mono camera, also if its pictures were saved as RGB.
/// Each zone is held against itself. `face` shows the panel of `glass`, and the readings are without its gaps.
ColourReadings read_colour(const Capture& face, const Glass& glass, const Readings& readings, const Outline& outline,
                           const Pose& pose);

}  // namespace oledqc
