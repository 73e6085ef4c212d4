#pragma once

#include <optional>
#include <string>
#include <vector>

#include "patterns/capture.hpp"
#include "patterns/registration/grid.hpp"
#include "spec/results.hpp"

namespace oledqc {

/// A soft lens with a blur of 0.36 pitch gives each neighbour up to 0.14 of a pixel's light, and must still be judged.
inline constexpr double most_neighbour_share = 0.17;

/// These figures tell whoever sets up the camera how good the pictures are. Each is empty if judging ended before it.
struct PictureFigures {
  std::optional<double> level;       ///< The lit panel is at this share of full scale.
  std::optional<double> clipped;     ///< This share of the lit panel is clipped.
  std::optional<double> room;        ///< The room's light on the glass is up to this share of the panel's.
  std::optional<double> tone_power;  ///< The pictures' light must be raised to this power to be true.
  std::optional<double> scale;       ///< A display pixel is this many camera pixels across.
  std::optional<double> blur;        ///< Each neighbour gets this share of a pixel's light.
  std::optional<double> band;        ///< This is the largest step between two rows of the all-on frame.
};

struct Judgement {
  Verdict verdict = Verdict::error;
  Message reason;                ///< With the verdict `error`, this says what to adjust.
  bool banded = false;           ///< The pictures were refused for scan bands, which longer exposures would cure.
  bool is_out_of_focus = false;  ///< The pictures were refused for blur or smear.
  std::vector<Defect> defects;
  std::optional<Measurement> luminance;  ///< It is measured only with a calibration.
  /// These say how near the worst pixel and area came to their limits. There are none if judging ended before them.
  std::vector<Measurement> margins;
  std::vector<std::string> not_measured;  ///< These pictures cannot show these parts of the pattern check.
  double analysis_ms = 0;

  // These need a front-lit frame, and mean the same as in RunResult.
  std::vector<Defect> marks;
  std::vector<std::string> by_camera;
  Message cosmetic_note;

  PictureFigures figures;
  std::optional<Grid> grid;
  /// It has a value for each display pixel, where 1 is normal. It is empty if judging ended before brightness.
  cv::Mat1f brightness;
  std::size_t telling_frame = 0;  ///< This frame shows the defects best.
};

/// Runs the pattern check and, with a front-lit frame, the cosmetic check. It goes by the pictures, the bitmaps and the
/// profile alone. `earlier` is the grid of the last good module on the same bench, which only saves some searching.
Judgement judge(const Capture& capture, const std::optional<Grid>& earlier = {});

}  // namespace oledqc
