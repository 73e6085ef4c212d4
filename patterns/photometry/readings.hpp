#pragma once

#include <vector>

#include "patterns/capture.hpp"
#include "patterns/photometry/sampler.hpp"
#include "patterns/registration/locate.hpp"

namespace oledqc {

/// A pixel works if it is nearer to a normal one than to a dead one. Only such pixels count in the panel's luminance.
inline constexpr double working_pixel_light = 0.5;

/// The cells that are read reach this far beyond the panel.
inline constexpr int rim_cells = 2;

struct FrameReading {
  std::string name;
  cv::Mat1b told_lit;
  cv::Mat1f light;   ///< This is the light that each pixel emits, where 1 is a normal lit pixel of this frame.
  cv::Mat1f rimmed;  ///< This is the same, with a rim of one pixel from beyond the panel.
  cv::Mat1b clipped;
  bool brief = false;  ///< The exposure was too brief to compare brightness, and only tells lit from dark.
};

/// The readings hold every pixel of every frame, free of black level, room light, hot pixels, blur and halo.
struct Readings {
  std::vector<FrameReading> frames;
  FrameRoles roles;
  cv::Mat2f field;        ///< This is each pixel's place in the picture, from its centre, in half diagonals.
  cv::Mat1f ambient;      ///< This light, as a share of full scale, lies on each pixel of the all-on frame.
  cv::Mat1f all_on_seen;  ///< This is the all-on frame above that, as a share of full scale, with its blur and halo.
  double neighbour_share = 0;
  bool cropped = false;
  bool flat_fielded = false;

  const FrameReading& all_on() const { return frames[roles.all_on]; }
};

/// Reads the middle of each pixel, and of the cells of the rim, in these pictures of the capture's panel.
CellSamples sample_panel(const std::vector<Picture>& pictures, std::span<const cv::Point2f> shifts, const Glass& glass,
                         const Outline& outline, const Grid& grid);

Readings take_readings(const Capture& capture, const FrameRoles& roles, const Outline& outline, const Pose& pose);

/// Returns the median of the pixels that are clearly lit, however few they are.
float lit_level(const cv::Mat1f& light);

/// Returns the terms that Calibration::flat_field weighs, at a place in the field.
cv::Vec6d flat_field_terms(cv::Vec2f place);

/// Returns the mean light of the all-on panel per millisecond. The gaps are included, so focus does not change it. The
/// capture must have a calibration and an exposure time.
double panel_signal(const Capture& capture, const Readings& readings, const Pose& pose);

}  // namespace oledqc
