#include "patterns/judge.hpp"

#include <chrono>

#include <opencv2/imgproc.hpp>

#include "patterns/checks/picture_quality.hpp"
#include "patterns/cosmetic/surface_judge.hpp"
#include "patterns/panel_view.hpp"
#include "patterns/photometry/ambient.hpp"
#include "patterns/photometry/brightness.hpp"
#include "patterns/pixel_check.hpp"
#include "patterns/zones.hpp"
#include "spec/measurements.hpp"
#include "spec/verdict.hpp"

namespace oledqc {
namespace {

/// A longer list of defects tells a reader nothing new.
constexpr std::size_t max_defects = 256;

/// Returns the lit area's length against its breadth, on a scale where the product's is 1. Blur keeps a panel's
/// proportions, so another shape is the module's doing. The result is also 1 if the area may go on beyond the picture.
double proportion_of(const Outline& outline, const Glass& glass) {
  const double wanted = glass.columns * glass.pitch_x.value / (glass.rows * glass.pitch_y.value);
  const double seen = outline.size().aspectRatio();
  return outline.touches_border ? 1 : std::max(seen, 1 / seen) / std::max(wanted, 1 / wanted);
}

/// Tells whether the lit area could be a sound panel, as some camera sees it.
bool has_shape_of_panel(const Outline& outline, const Glass& glass) {
  // Heavy blur rounds a long panel off, so its range is wide. A sharp one is changed only by a leaning camera.
  const bool is_sharp = shows_sharp_patterns(outline);
  const Limits<double> proportions = is_sharp ? Limits<double>{0.6, 1.6} : Limits<double>{0.4, 2};

  // Blur rounds the corners, and perspective takes some of the box. A crack or a dead band takes more.
  constexpr double least_filled_share = 0.7;
  const double filled = 1.0 * cv::countNonZero(outline.mask) * outline.stride * outline.stride / outline.size().area();
  return proportions.hold(proportion_of(outline, glass)) && (filled > least_filled_share || outline.touches_border);
}

/// Tells the panel's light from the room's or a lamp's. Light that does not follow the patterns is the panel's only if
/// it has about the panel's pixels.
bool is_panel(const Outline& outline, const std::optional<Pose>& pose, const Glass& glass) {
  constexpr int smallest_scale = 3;
  const bool is_large = outline.size().width > smallest_scale * glass.columns && has_shape_of_panel(outline, glass);
  if (outline.light == LightSeen::patterned) {
    // Noise on a bright label can pass for a faint pattern.
    const bool is_faint = outline.lit < std::max(darkest_panel, outline.room / 2);
    return !is_faint || pose || (is_large && !outline.touches_border);
  }

  // A picture that is clipped all over hides whatever the panel does.
  constexpr float mostly_clipped = 0.6F;
  if (outline.clipped_share > mostly_clipped && is_large) return true;
  constexpr double most_size_error = 0.15;
  return pose && !outline.touches_border && std::abs(1.0 * pose->lit_cells.width / glass.columns - 1) < most_size_error;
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

void judge_luminance(const Capture& capture, const Readings& readings, const Pose& pose, Judgement& judgement) {
  if (!capture.calibration || cv::countNonZero(readings.all_on().light > working_pixel_light) == 0) return;
  const Luminance seen{panel_signal(capture, readings, pose) * capture.calibration->luminance_per_signal};
  judgement.luminance = measurands::luminance().reading(seen, capture.product, capture.supply);
  if (!judgement.luminance->within_limits()) judgement.defects.push_back(defect_of(*judgement.luminance));
}

/// The glass is looked at in millimetres, so there the gaps count.
void judge_face_surface(const Capture& face, const FrameRoles& roles, const Outline& outline, const Glass& glass,
                        Judgement& judgement) {
  if (!face.front) return;
  std::optional<Capture> shaded;
  if (const auto front = front_without_room_light(face, roles, outline)) shaded.emplace(face).front = front;
  Judgement found = judgement;
  found.defects = on_face(judgement.defects, glass);
  found.brightness = with_gaps(judgement.brightness, glass, 1);
  judge_surface(shaded ? *shaded : face, face.frames[roles.patterned.front()], found);
  found.defects = on_panel(found.defects, glass);
  found.marks = on_panel(found.marks, glass);
  found.brightness = judgement.brightness;
  judgement = std::move(found);
}

/// `face` shows the panel of `glass`.
void judge_panel(const Capture& face, const FrameRoles& roles, const Outline& outline, const Pose& pose,
                 const Glass& glass, Judgement& judgement) {
  judgement.grid = pose.grid;
  const Readings of_face = take_readings(face, roles, outline, pose);
  Readings readings = of_face;
  close_gaps(readings, glass, face.product.pattern);
  note_figures(readings, pose.grid, judgement.figures);
  check_view(readings, outline, pose.grid);
  check_in_step(readings);
  check_still(readings);
  judge_pixels(face, glass, outline, pose, readings, judgement);
  // Most panels are 2, 4 or 5.4 times as wide as high, so their shapes differ by 0.3 or more in the logarithm.
  constexpr double other_product_log_ratio = 0.2;
  if (readings.cropped && std::ranges::count(judgement.defects, codes::wrong_display, &Defect::code) != 0 &&
      std::abs(std::log(proportion_of(outline, face.product.glass))) > other_product_log_ratio) {
    judgement.defects = {{.code = codes::wrong_display, .detail = Message("panel_has_fewer_pixels")}};
    judgement.grid.reset();
    return;
  }
  if (pose.is_sideways) judgement.not_measured.emplace_back(unchecked::orientation);
  judge_face_surface(face, roles, outline, glass, judgement);
  judge_luminance(face, glass.zones.empty() ? readings : of_face, pose, judgement);
}

void find_defects(const Capture& original, const std::optional<Grid>& earlier, Judgement& judgement) {
  const Face face(original);
  const Capture& capture = face.capture();
  const Glass& glass = capture.product.glass;
  const FrameRoles& roles = face.roles();
  judgement.telling_frame = roles.all_on;
  check_not_repeated(capture.frames);
  const PanelView view = view_panel(capture, roles, earlier);
  check_same_exposure(capture, roles, view.outline);
  if (!view.outline || !is_panel(*view.outline, view.pose, glass)) {
    judgement.defects = {{.code = codes::no_display,
                          .detail = view.outline ? Message("no_light_follows_patterns") : Message("no_pixel_lights")}};
    return;
  }
  const Outline& outline = *view.outline;
  judgement.figures = {.level = outline.lit,
                       .clipped = outline.clipped_share,
                       .room = outline.room / outline.lit,
                       .tone_power = view.tone_power};
  check_exposure(outline);
  if (view.pose)
    return judge_panel(view.corrected ? *view.corrected : capture, roles, outline, *view.pose, original.product.glass,
                       judgement);
  if (has_shape_of_panel(outline, glass)) refuse_without_grid(outline, glass);
  judgement.defects = {{.code = codes::wrong_display, .detail = Message("small_part_lights")}};
}

Judgement findings_in(const Capture& capture, const std::optional<Grid>& earlier) {
  Judgement judgement;
  try {
    find_defects(capture, earlier, judgement);
  } catch (const BenchError& error) {
    judgement.reason = error.message();
    judgement.is_out_of_focus = dynamic_cast<const BlurredPicture*>(&error) != nullptr;
    judgement.banded = dynamic_cast<const BandedPicture*>(&error) != nullptr;
  }
  return judgement;
}

/// An inverted picture has its dark frame lit, so it looks like a fault of the bench until it is held against the
/// inverted bitmaps.
bool shows_inverse(Capture capture) {
  capture.front.reset();
  capture.calibration.reset();
  for (Frame& frame : capture.frames) frame.bitmap = frame.bitmap.inverted();
  const Judgement judgement = findings_in(capture, std::nullopt);
  return judgement.reason.empty() && std::ranges::none_of(judgement.defects, [](const Defect& defect) {
           return defect.code == codes::wrong_display || defect.code == codes::no_display;
         });
}

}  // namespace

Judgement judge(const Capture& capture, const std::optional<Grid>& earlier) {
  const auto start = std::chrono::steady_clock::now();
  Judgement judgement = findings_in(capture, earlier);
  if (!judgement.reason.empty() && shows_inverse(capture))
    judgement = {.defects = {{.code = codes::wrong_display, .detail = Message("picture_inverted")}}};
  if (judgement.defects.size() > max_defects) judgement.defects.resize(max_defects);
  judgement.verdict = verdict_of(judgement.defects, judgement.reason.empty());
  judgement.analysis_ms = to_ms(std::chrono::steady_clock::now() - start);
  return judgement;
}

}  // namespace oledqc
