#include "patterns/calibrate.hpp"

#include "patterns/images/image_file.hpp"
#include "patterns/judge.hpp"
#include "patterns/panel_view.hpp"
#include "patterns/photometry/readings.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// The fit is only a smooth surface, so that the reference module's pixels leave no mark on it.
std::array<double, 6> fit_flat_field(const Readings& readings) {
  const cv::Mat1f& light = readings.all_on().light;
  LeastSquares<6> problem;
  for (int y = 0; y < light.rows; ++y) {
    for (int x = 0; x < light.cols; ++x) problem.add(flat_field_terms(readings.field(y, x)), light(y, x));
  }
  // Down the picture a scan band looks like shading, so the fall-off there is tied to the one across.
  const auto firmly = static_cast<double>(light.total());
  problem.add({0, 0, 0, 1, 0, -1}, 0, firmly);

  // A slope down the picture may be a band too. It is held towards zero, but less firmly, since it may be real.
  constexpr int vertical_slope_divisor = 10;
  const cv::Vec6d surface = problem.solve({0, 0, firmly / vertical_slope_divisor, 0, 1, 0});
  std::array<double, 6> factors{};
  for (int i = 0; i < 6; ++i) factors.at(i) = surface[i] / surface[0];
  return factors;
}

}  // namespace

Calibration calibrate_camera(Capture reference, const Picture& dark, Luminance luminance) {
  reference.calibration.reset();
  reference.front.reset();
  const Judgement judgement = judge(reference);
  if (judgement.verdict == Verdict::error) throw BenchError(judgement.reason);
  if (judgement.verdict == Verdict::fail) {
    throw BenchError(Message("reference_module_fails", describe(judgement.defects.front())));
  }
  const FrameRoles roles = roles_of(reference.frames);
  const PanelView view = view_panel(reference, roles);
  const Outline& outline = view.outline.value();
  const Pose& pose = view.pose.value();
  if (cv::mean(dark.codes())[0] > cv::mean(reference.frames[judgement.telling_frame].picture.codes())[0] ||
      dark.light_at((outline.corners[0] + outline.corners[2]) / 2) > outline.black + outline.room + outline.lit) {
    throw BenchError(Message("dark_frame_not_dark"));
  }

  Calibration& calibration = reference.calibration.emplace();
  reference.calibration_dark = dark;
  const Readings readings = take_readings(reference, roles, outline, pose);
  calibration.flat_field = fit_flat_field(readings);
  calibration.luminance_per_signal = luminance.value / panel_signal(reference, readings, pose);
  calibration.reference = luminance;
  calibration.dark_png = encode_png(dark.codes());
  return calibration;
}

}  // namespace oledqc
