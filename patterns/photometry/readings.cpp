#include "patterns/photometry/readings.hpp"

#include "patterns/parallel.hpp"
#include "patterns/photometry/ambient.hpp"
#include "patterns/photometry/ceiling.hpp"
#include "patterns/photometry/crosstalk.hpp"
#include "patterns/photometry/dark_frame.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// Neither noise nor a blurred edge lifts one camera pixel this far above its neighbours, as a share of the lit level.
constexpr float hot_margin_share = 0.4F;

cv::Mat2f field_places(const cv::Mat2f& centres, cv::Size picture) {
  const cv::Scalar middle((picture.width - 1) / 2.0, (picture.height - 1) / 2.0);
  cv::Mat2f places;
  cv::subtract(centres, middle, places);
  return places / cv::norm(middle);
}

cv::Mat1f response_over(const cv::Mat2f& field, const Calibration& calibration) {
  const cv::Vec6d factors(calibration.flat_field.data());
  cv::Mat1f response(field.size());

  // No lens shades by a factor of five. The limits keep a damaged calibration from dividing by zero.
  constexpr double least_response = 0.2;
  constexpr double most_response = 5.0;
  std::transform(field.begin(), field.end(), response.begin(), [&](const cv::Vec2f& place) {
    return static_cast<float>(std::clamp(flat_field_terms(place).dot(factors), least_response, most_response));
  });
  return response;
}

/// Reads the all-off frame again if a pixel that lights in it shows that it is displaced.
void follow_dark_frame(CellSamples& samples, const Capture& capture, std::size_t all_off, const Outline& outline,
                       const Pose& pose) {
  const Glass& glass = capture.product.glass;
  cv::Mat1f least(samples.outside.size(), 1.0F);
  for (std::size_t i = 0; i < samples.light.size(); ++i) {
    if (i != all_off) least = cv::min(least, samples.light[i]);
  }
  const DarkReading dark{.picture = capture.frames[all_off].picture,
                         .light = samples.with_hot[all_off],
                         .least_elsewhere = least,
                         .panel = {rim_cells, rim_cells, glass.columns, glass.rows},
                         .shift = pose.shifts[all_off],
                         .window = quick_centre_window(pose.grid, {glass.columns, glass.rows}),
                         .hot_margin = hot_margin_share * outline.lit};

  // Blur and the gaps between the windows leave more than this share of a pixel's light to be seen.
  constexpr double seen_share = 0.5;
  const auto least_light = static_cast<float>(seen_share * capture.product.pattern.lit_above.value * outline.lit);
  if (const auto shift = shift_of_dark_frame(dark, pose.grid, least_light))
    samples.light[all_off] = sample_panel({dark.picture}, {&*shift, 1}, glass, outline, pose.grid).light.front();
}

/// Turns each frame's samples into the panel's own light, and returns what was taken from the all-on frame.
cv::Mat1f remove_ambient(CellSamples& samples, const Capture& capture, const FrameRoles& roles,
                         const Outline& outline) {
  cv::Mat1f ambient(samples.outside.size(), outline.black);
  std::vector<float> gains(capture.frames.size(), 1);
  if (roles.all_off) {
    ambient =
        ambient_light(samples.light[*roles.all_off], samples.light[roles.all_on], outline, capture.product.pattern);
    gains = room_gains(capture, *roles.all_off, outline);
  }
  const auto in_frame = [&](std::size_t i) {
    return gains[i] == 1 ? ambient : cv::Mat1f(ambient * gains[i] + (1 - gains[i]) * outline.black);
  };
  for (std::size_t i = 0; i < capture.frames.size(); ++i) {
    samples.light[i] -= in_frame(i);
    samples.light[i].setTo(0, samples.outside);
  }
  return in_frame(roles.all_on);
}

}  // namespace

float lit_level(const cv::Mat1f& light) {
  std::vector<float> values = some_values_of(light);

  // This passes over a few stuck or bright pixels, and still finds the level when a fiftieth of the panel lights.
  constexpr double bright_quantile = 0.98;
  const float bright = quantile(values, bright_quantile);

  // This lies above the glow of a dark pixel, and below a lit pixel in a scan band of half the light.
  constexpr float least_lit_share = 0.3F;
  std::erase_if(values, [&](float value) { return value < least_lit_share * bright; });
  return median(values);
}

cv::Vec6d flat_field_terms(cv::Vec2f place) {
  const double x = place[0];
  const double y = place[1];
  return {1, x, y, x * x, x * y, y * y};
}

CellSamples sample_panel(const std::vector<Picture>& pictures, std::span<const cv::Point2f> shifts, const Glass& glass,
                         const Outline& outline, const Grid& grid) {
  const cv::Rect cells(-rim_cells, -rim_cells, glass.columns + 2 * rim_cells, glass.rows + 2 * rim_cells);
  return sample_cells(pictures, grid, cells, quick_centre_window(grid, {glass.columns, glass.rows}),
                      hot_margin_share * outline.lit, shifts);
}

Readings take_readings(const Capture& capture, const FrameRoles& roles, const Outline& outline, const Pose& pose) {
  const Glass& glass = capture.product.glass;
  const cv::Rect panel(rim_cells, rim_cells, glass.columns, glass.rows);
  const std::size_t count = capture.frames.size();
  std::vector<Picture> pictures(count);
  std::ranges::transform(capture.frames, pictures.begin(), &Frame::picture);
  CellSamples samples = sample_panel(pictures, pose.shifts, glass, outline, pose.grid);
  if (roles.all_off) follow_dark_frame(samples, capture, *roles.all_off, outline, pose);
  const cv::Mat2f field = field_places(samples.centres, pictures.front().size());

  Readings readings{.frames = std::vector<FrameReading>(count), .roles = roles, .field = field(panel)};
  readings.cropped = cv::countNonZero(samples.outside(panel)) != 0;
  readings.flat_fielded = capture.calibration.has_value();
  samples.clipped[roles.all_on](panel) |= cells_at_ceiling(samples.light[roles.all_on](panel));
  readings.ambient = remove_ambient(samples, capture, roles, outline)(panel);
  readings.all_on_seen = samples.light[roles.all_on](panel).clone();
  if (capture.calibration) {
    const cv::Mat1f response = response_over(field, *capture.calibration);
    for (cv::Mat1f& light : samples.light) light /= response;
  }

  std::vector<cv::Mat1f> patterned;
  for (const std::size_t i : roles.weaves()) patterned.push_back(samples.light[i]);
  const Crosstalk crosstalk(patterned);
  readings.neighbour_share = crosstalk.neighbour_share();

  std::vector<float> levels(count);
  in_parallel(count, [&](int i) {
    samples.light[i] = crosstalk.removed_from(samples.light[i]);
    levels[i] = lit_level(samples.light[i](panel));
  });

  // This keeps the division finite when every frame is black.
  constexpr float least_level = 1e-6F;

  // A frame that shows next to nothing has no level of its own, and is measured against the brightest.
  const float brightest = std::max(*std::ranges::max_element(levels), least_level);
  const auto longest = capture.frames[roles.all_on].exposure_ms;

  // Row loading and scan bands change a frame's level by less than a factor of three.
  constexpr int faint_frame_divisor = 3;
  // The station's brief exposures are 3 scans beside 17, and another bench's equal ones differ little, so half parts
  // them.
  constexpr int brief_divisor = 2;
  for (std::size_t i = 0; i < count; ++i) {
    const Frame& frame = capture.frames[i];
    const cv::Mat1b& told_lit = roles.told_lit[i];
    const bool has_level = levels[i] > brightest / faint_frame_divisor && cv::countNonZero(told_lit) != 0;
    samples.light[i] /= has_level ? levels[i] : brightest;
    readings.frames[i] = {.name = frame.name,
                          .told_lit = told_lit,
                          .light = samples.light[i](panel),
                          .rimmed = samples.light[i]({panel.tl() - cv::Point(1, 1), panel.br() + cv::Point(1, 1)}),
                          .clipped = samples.clipped[i](panel),
                          .brief = longest && frame.exposure_ms && *frame.exposure_ms < *longest / brief_divisor};
  }
  return readings;
}

double panel_signal(const Capture& capture, const Readings& readings, const Pose& pose) {
  const Frame& all_on = capture.frames[readings.roles.all_on];
  if (!all_on.exposure_ms) throw InputError("a calibrated capture needs the all-on frame's exposure_ms; add it");

  // The window is a whole pitch, so the light that blur moves into the gaps is counted too.
  constexpr int whole_cell_window = 1;
  const CellSamples samples =
      sample_cells({all_on.picture, capture.calibration_dark}, pose.grid, {{}, readings.field.size()},
                   whole_cell_window, keep_hot_pixels, {&pose.shifts[readings.roles.all_on], 1});

  // The calibration's dark frame has the all-on frame's exposure and no glow, so it is the truer in a dark box. Unlit
  // pixels glow by less than this share of the lit level, and more is the room's light.
  constexpr double brightest_glow = 0.03;
  const bool has_room_light =
      cv::mean(readings.ambient - samples.light[1])[0] > brightest_glow * cv::mean(readings.all_on_seen)[0];
  cv::Mat1f light(samples.light[0] - (has_room_light ? readings.ambient : samples.light[1]));
  light /= response_over(readings.field, capture.calibration.value());
  // Dead pixels have their own code, and must not make the panel dim as well.
  return cv::mean(light, (readings.all_on().light > working_pixel_light) & ~samples.outside)[0] / *all_on.exposure_ms;
}

}  // namespace oledqc
