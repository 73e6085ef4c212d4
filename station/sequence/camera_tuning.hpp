#pragma once

#include "station/sequence/test_sequence.hpp"

namespace oledqc {

/// What a webcam's controls should be. A control that the camera lacks is empty.
struct CameraTuning {
  std::optional<int> gain, focus;
  double least_level = 0;  ///< The lit panel has this share of the full scale at the least gain.
  double level = 0;        ///< It has this share at the chosen gain.
};

/// Lights the module, and turns the camera's gain and focus until the picture is best. It is empty if the camera does
/// not see the panel. Throws Miswired, or BenchError if the module does not answer or the bench fails.
std::optional<CameraTuning> tune_camera(Bench& bench, const TestSetup& setup);

struct Orientation {
  int quarter_turns = 0;
  bool mirror = false;
};

/// Finds how a camera must be set so that it shows a good module upright, from pictures that it took as `present` sets
/// it. It is empty if the module passes no way round.
std::optional<Orientation> find_orientation(const Capture& capture, const CameraConfig& present);

}  // namespace oledqc
