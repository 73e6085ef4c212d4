#pragma once

#include "fixtures/bench.hpp"

namespace oledqc {

/// The exposures with which this camera photographs this product. Each is one that the camera keeps.
struct ExposurePlan {
  Exposing kind = Exposing::long_frame;
  Duration main{};
  Duration proof{};  ///< The camera's response is measured between this one and the main one.
  Duration front{};  ///< The glass under the lamp gets this one.

  /// Short frames use two settings of the controller's clock. A panel whose scan keeps step with the camera's frames
  /// hides the same rows in each, but it cannot do so at both.
  std::array<std::uint8_t, 2> clocks{};
  double flash_ratio = 1;  ///< This is a row's flash at the first clock, divided by one at the second.
};

/// Gives the exposure that is long enough to keep scan bands to 6 %.
Duration long_exposure(const CameraConfig& camera, const InitCommands& init);

/// Starts the camera, and asks it which exposures it has. This may wait, so no module may have power.
/// Throws BenchError if it has none that will do.
ExposurePlan plan_exposures(Bench& bench, const InitCommands& init);

}  // namespace oledqc
