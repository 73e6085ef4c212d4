#pragma once

#include <optional>
#include <vector>

#include "patterns/images/picture.hpp"

// A camera that adapts, or whose tone curve is not its encoding's, would make a dim pixel look good.
namespace oledqc {

/// This says how a camera answers to more light, beyond what its encoding explains.
struct ExposureResponse {
  /// Near the panel's level, the picture's light must be raised to this power to be true. At 1 it needs no correction.
  double power = 1;
  /// The power is at most this far from 1, from the panel's level down to a dim pixel's.
  double departure = 0;
  double risen_share = 0;  ///< This share of the lit area got the greater light.

  /// This holds the true light for each of evenly spaced lights from 0 to 1. It is empty if more light made no
  /// difference.
  std::vector<float> tone_curve;

  bool follows_light() const { return !tone_curve.empty(); }
  bool needs_correction() const;
  bool can_be_corrected() const;
};

/// Takes two pictures of one pattern, of which the second got `ratio` times the light, at least in some of its rows.
/// There is no result if too little is lit to tell.
std::optional<ExposureResponse> measure_response(const Picture& less, const Picture& more, double ratio);

/// This says what the pictures are for. A luminance allows no correction, and a calibration needs a margin on top of
/// that.
enum class PictureUse { pattern, luminance, calibration };

/// Throws BenchError unless the response is true enough for this use, or can be corrected.
void check_response(const ExposureResponse& response, PictureUse use);

/// Returns the picture as a camera without that tone curve would have taken it.
Picture straightened(const Picture& picture, const std::vector<float>& tone_curve);

}  // namespace oledqc
