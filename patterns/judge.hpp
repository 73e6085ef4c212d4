#pragma once

#include <optional>
#include <string>
#include <vector>

#include "patterns/capture.hpp"
#include "patterns/registration/grid.hpp"
#include "spec/results.hpp"

namespace oledqc {

/// How good the pictures are, as far as judging got. For whoever sets up the camera.
struct PictureFigures {
  std::optional<double> level;    ///< Of the lit panel, in full scales.
  std::optional<double> clipped;  ///< The share of it at full scale.
  std::optional<double> scale;    ///< Camera pixels per display pixel.
  std::optional<double> blur;     ///< The share of a pixel's light that each neighbour gets.
  std::optional<double> band;     ///< The largest step between two rows of the all-on frame.
};

struct Judgement {
  Verdict verdict = Verdict::error;
  Message reason;                ///< With the verdict `error`, this says what to adjust.
  bool banded = false;           ///< The pictures were refused for scan bands, which longer exposures would cure.
  bool is_out_of_focus = false;  ///< The pictures were refused for blur or smear.
  std::vector<Defect> defects;
  std::optional<Measurement> luminance;  ///< Only with a calibration.
  double analysis_ms = 0;

  // With a front-lit frame; as in RunResult.
  std::vector<Defect> marks;
  std::vector<std::string> by_camera;
  Message cosmetic_note;

  PictureFigures figures;
  std::optional<Grid> grid;
  cv::Mat1f brightness;           ///< Per display pixel, where 1 is normal. Empty if judging ended before it.
  std::size_t telling_frame = 0;  ///< The frame that shows the defects best.
};

/// The pattern check, and with a front-lit frame the cosmetic one. It goes by the pictures, the bitmaps and the profile
/// alone.
Judgement judge(const Capture& capture);

}  // namespace oledqc
