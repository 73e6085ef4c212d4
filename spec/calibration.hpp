#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "spec/lot.hpp"

namespace oledqc {

/// The meter that gave a calibration its luminance. Each text is empty if nobody gave it.
struct ReferenceMeter {
  std::string name;
  std::string certificate;  ///< This is the number of the meter's own calibration certificate.
};

/// What a bench's camera makes of no light, of even light, and of a known luminance.
struct Calibration {
  std::int64_t id = 0;
  std::string bench;
  std::string camera;  ///< The camera and its settings; the calibration holds for no others.
  Signature made;
  Luminance reference;
  std::string dark_png;  ///< This is a picture of nothing at the long exposure.
  /// The relative response is given as factors of 1, x, y, x², xy, y²; x and y run from the picture's centre, in half
  /// diagonals.
  std::array<double, 6> flat_field{1};
  double luminance_per_signal = 0;  ///< A signal of full scale per millisecond is so many cd/m².
  ReferenceMeter meter;
};

}  // namespace oledqc
