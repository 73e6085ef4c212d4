#include "patterns/judge.hpp"

#include <chrono>

#include "patterns/checks/brightness_defects.hpp"
#include "patterns/checks/picture_quality.hpp"
#include "patterns/checks/state_defects.hpp"
#include "patterns/cosmetic/surface_judge.hpp"
#include "patterns/photometry/brightness.hpp"
#include "spec/measurements.hpp"
#include "spec/verdict.hpp"

namespace oledqc {
namespace {

/// A longer list of defects tells a reader nothing new.
constexpr std::size_t max_defects = 256;

/// Returns the lit area's width divided by its height, on a scale where the product's is 1. Blur keeps a panel's
/// proportions, so another shape is the module's doing. The result is also 1 if the area may go on beyond the picture,
/// or may be the room's light.
double proportion_of(const Outline& outline, const Glass& glass) {
  const double wanted = glass.columns * glass.pitch_x.value / (glass.rows * glass.pitch_y.value);
  return outline.changes && !outline.touches_border ? outline.size().aspectRatio() / wanted : 1;
}

cv::Size lit_cells(const Outline& outline, const Grid& grid, const Glass& glass) {
  const cv::Size2d scale = grid.scale_at({glass.columns / 2.0, glass.rows / 2.0});
  return {cvRound(outline.size().width / scale.width), cvRound(outline.size().height / scale.height)};
}

/// A panel with most of its columns dead can have the same shape, but has no more rows than it should.
void check_upright(const Outline& outline, const std::optional<Grid>& grid, const Glass& glass) {
  const double turned = glass.rows * glass.pitch_y.value / (glass.columns * glass.pitch_x.value);

  // The shape of a panel that is nearly square does not tell which way it lies.
  constexpr double nearly_square = 0.8;
  // Keystone and the coarse outline change a panel's shape by a few percent.
  constexpr double shape_tolerance = 0.06;
  if (turned >= nearly_square || std::abs(outline.size().aspectRatio() / turned - 1) >= shape_tolerance) return;

  // Blur and halo make the outline a little taller than the panel's rows.
  constexpr double spare_rows_factor = 1.1;
  if (grid && lit_cells(outline, *grid, glass).height < spare_rows_factor * glass.rows) return;
  throw BenchError(Message("panel_on_its_side"));
}

void judge_brightness(const Readings& readings, const cv::Mat1f& gains, const WrongPixels& wrong,
                      const PatternCriteria& criteria, Judgement& judgement) {
  const bool shorted = !judgement.defects.empty();
  judgement.brightness = brightness_map(readings, gains, shorted);
  cv::Mat1f unexplained = judgement.brightness.clone();
  if (!shorted) unexplained.setTo(0, wrong.dropped);
  for (const Defect& defect : judgement.defects) {
    const Area& area = defect.area.value();
    unexplained(cv::Rect(area.column, area.row, area.columns, area.rows)) = 1;
  }
  std::ranges::move(find_brightness_defects(unexplained, criteria), std::back_inserter(judgement.defects));
}

/// The checks run in the order that gives one fault one code: the wrong picture, then shorts, then brightness.
void judge_pixels(const Readings& readings, const PatternCriteria& criteria, Judgement& judgement) {
  const cv::Mat1f gains = row_gains(readings);
  const WrongPixels wrong = find_wrong_pixels(readings, gains, criteria);
  std::optional<Defect> wrong_picture = find_wrong_picture(readings, wrong, criteria);
  if (!wrong_picture) {
    check_rim(readings);
    check_noise(readings, gains);
    judgement.defects = find_shorts(wrong, criteria);
    try {
      check_bands(readings, gains);
    } catch (const BandedPicture&) {
      if (judgement.defects.empty()) throw;
      judgement.telling_frame = wrong.worst_frame;
      return;  // Bands light no dark pixel, so the short stands; brightness is left unjudged.
    }
    if (judgement.defects.empty()) wrong_picture = find_dropped_content(wrong, criteria);
  }
  if (wrong_picture || !judgement.defects.empty()) judgement.telling_frame = wrong.worst_frame;
  if (wrong_picture) {
    judgement.defects = {*wrong_picture};
    judgement.brightness = readings.all_on().light;
  } else {
    judge_brightness(readings, gains, wrong, criteria, judgement);
  }
}

void note_figures(const Readings& readings, const Grid& grid, PictureFigures& figures) {
  const cv::Size2d scale = grid.scale_at(cv::Point2d(readings.field.size()) / 2);
  figures.scale = std::min(scale.width, scale.height);
  figures.blur = readings.neighbour_share;
  figures.band = 0;
  const std::vector<float> levels = row_levels(readings.all_on().light);
  for (std::size_t row = 1; row < levels.size(); ++row) {
    figures.band = std::max<double>(*figures.band, std::abs(levels[row] - levels[row - 1]));
  }
}

void find_defects(const Capture& capture, Judgement& judgement) {
  const Product& product = capture.product;
  const FrameRoles roles = roles_of(capture.frames);
  judgement.telling_frame = roles.all_on;
  check_not_repeated(capture.frames);
  const std::optional<Outline> outline = find_outline(capture.frames);
  if (!outline) {
    judgement.defects = {{.code = codes::no_display, .detail = Message("no_pixel_lights")}};
    return;
  }
  judgement.figures = {.level = outline->lit, .clipped = outline->clipped_share};
  check_exposure(*outline);
  judgement.grid = locate_panel(capture, roles, *outline);
  check_upright(*outline, judgement.grid, product.glass);
  const double proportion = proportion_of(*outline, product.glass);

  // Heavy blur rounds a long panel off, so the range is wide. Outside it, the shape is no fault of the camera's.
  constexpr double narrowest_blurred_panel = 0.4;
  constexpr int widest_blurred_panel = 2;
  if (!judgement.grid) {
    if (proportion >= narrowest_blurred_panel && proportion <= widest_blurred_panel) refuse_without_grid(*outline);
    judgement.defects = {{.code = codes::wrong_display, .detail = Message("small_part_lights")}};
    return;
  }

  const Readings readings = take_readings(capture, roles, *outline, *judgement.grid);
  note_figures(readings, *judgement.grid, judgement.figures);

  // The built-in panels are 2, 4 and 5.4 times as wide as high, so their shapes differ by 0.3 or more in the logarithm.
  constexpr double other_product_log_ratio = 0.2;
  if (readings.cropped && is_sharp(readings) && std::abs(std::log(proportion)) > other_product_log_ratio) {
    judgement.defects = {{.code = codes::wrong_display, .detail = Message("panel_has_fewer_pixels")}};
    judgement.grid.reset();
    return;
  }
  check_view(readings, *judgement.grid);
  check_in_step(readings);
  judge_pixels(readings, product.pattern, judgement);
  if (!judgement.brightness.empty()) {
    double dimmest = 0;
    cv::minMaxLoc(judgement.brightness, &dimmest);
    const double limit = product.pattern.dim_below.value;
    judgement.margins.push_back(
        measurands::pixel_margin().reading(Fraction{(dimmest - limit) / (1 - limit)}, product, capture.supply));
  }
  if (judgement.defects.empty()) check_nothing_clipped(readings);
  judge_surface(capture, capture.frames[roles.patterned.front()], judgement);
  if (capture.calibration && cv::countNonZero(readings.all_on().light > working_pixel_light) != 0) {
    const Luminance seen{panel_signal(capture, readings, *judgement.grid) * capture.calibration->luminance_per_signal};
    judgement.luminance = measurands::luminance().reading(seen, product, capture.supply);
    if (!judgement.luminance->within_limits()) judgement.defects.push_back(defect_of(*judgement.luminance));
  }
}

}  // namespace

Judgement judge(const Capture& capture) {
  const auto start = std::chrono::steady_clock::now();
  Judgement judgement;
  try {
    find_defects(capture, judgement);
  } catch (const BenchError& error) {
    judgement.reason = error.message();
    judgement.is_out_of_focus = dynamic_cast<const BlurredPicture*>(&error) != nullptr;
    judgement.banded = dynamic_cast<const BandedPicture*>(&error) != nullptr;
  }
  if (judgement.defects.size() > max_defects) judgement.defects.resize(max_defects);
  judgement.verdict = verdict_of(judgement.defects, judgement.reason.empty());
  judgement.analysis_ms = to_ms(std::chrono::steady_clock::now() - start);
  return judgement;
}

}  // namespace oledqc
