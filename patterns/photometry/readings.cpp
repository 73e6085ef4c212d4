#include "patterns/photometry/readings.hpp"

#include "patterns/images/image_file.hpp"
#include "patterns/parallel.hpp"
#include "patterns/photometry/crosstalk.hpp"
#include "patterns/photometry/sampler.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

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

/// Returns the median of the pixels that are clearly lit, however few they are.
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

/// Turns each picture's samples into light above black, evened out by the calibration if there is one.
void remove_black(CellSamples& samples, const Capture& capture, const Readings& readings, const Outline& outline,
                  const cv::Mat2f& field) {
  const std::size_t all_on = readings.roles.all_on;
  // The unlit panel shows the black level, room light included, unless the module wrongly lights it.
  float black = outline.black;

  // The level is taken a little under the median, since stuck pixels only add light.
  constexpr double unlit_quantile = 0.4;
  // A fifth of the lit level is also where the built-in profiles call a dark pixel lit.
  constexpr int wrongly_lit_divisor = 5;
  if (const auto all_off = readings.roles.all_off) {
    const float unlit = quantile(some_values_of(samples.light[*all_off]), unlit_quantile);
    if (unlit < outline.black + outline.lit / wrongly_lit_divisor) black = unlit;
  }
  const cv::Mat1f response = capture.calibration ? response_over(field, *capture.calibration) : cv::Mat1f();
  for (std::size_t i = 0; i < capture.frames.size(); ++i) {
    cv::Mat1f& light = samples.light[i];
    if (capture.calibration && i == all_on) {
      light -= samples.light.back();
    } else {
      light -= black;
    }
    if (capture.calibration) light /= response;
    light.setTo(0, samples.outside);
  }
}

}  // namespace

cv::Vec6d flat_field_terms(cv::Vec2f place) {
  const double x = place[0];
  const double y = place[1];
  return {1, x, y, x * x, x * y, y * y};
}

Readings take_readings(const Capture& capture, const FrameRoles& roles, const Outline& outline, const Grid& grid) {
  const cv::Rect panel(1, 1, capture.product.glass.columns, capture.product.glass.rows);
  const std::size_t count = capture.frames.size();
  std::vector<Picture> pictures;
  pictures.reserve(count + 1);
  for (const Frame& frame : capture.frames) pictures.push_back(frame.picture);
  if (capture.calibration) pictures.push_back(capture.calibration_dark);

  // Neither noise nor a blurred edge lifts one camera pixel this far above its neighbours, as a share of the lit level.
  constexpr float hot_margin_share = 0.4F;
  CellSamples samples = sample_cells(pictures, grid, {-1, -1, panel.width + 2, panel.height + 2}, centre_window,
                                     hot_margin_share * outline.lit);
  const cv::Mat2f field = field_places(samples.centres, pictures.front().size());

  Readings readings{.frames = std::vector<FrameReading>(count), .roles = roles, .field = field(panel)};
  readings.cropped = cv::countNonZero(samples.outside(panel)) != 0;
  readings.flat_fielded = capture.calibration.has_value();
  remove_black(samples, capture, readings, outline, field);

  std::vector<cv::Mat1f> patterned;

  // The station has two weaves. More frames of a longer sequence would only cost time.
  constexpr int frames_for_crosstalk = 2;
  for (const std::size_t i : roles.patterned) {
    if (patterned.size() < frames_for_crosstalk) patterned.push_back(samples.light[i]);
  }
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
    const cv::Mat1b told_lit = to_mat(frame.bitmap);
    const bool has_level = levels[i] > brightest / faint_frame_divisor && cv::countNonZero(told_lit) != 0;
    samples.light[i] /= has_level ? levels[i] : brightest;
    readings.frames[i] = {.name = frame.name,
                          .told_lit = told_lit,
                          .light = samples.light[i](panel),
                          .clipped = samples.clipped[i](panel),
                          .brief = longest && frame.exposure_ms && *frame.exposure_ms < *longest / brief_divisor};
  }
  readings.all_on_rimmed = samples.light[roles.all_on];
  return readings;
}

double panel_signal(const Capture& capture, const Readings& readings, const Grid& grid) {
  const Frame& all_on = capture.frames[readings.roles.all_on];
  if (!all_on.exposure_ms) throw InputError("a calibrated capture needs the all-on frame's exposure_ms; add it");

  // The window is a whole pitch, so the light that blur moves into the gaps is counted too.
  constexpr int whole_cell_window = 1;
  const CellSamples samples = sample_cells({all_on.picture, capture.calibration_dark}, grid,
                                           {{}, readings.field.size()}, whole_cell_window, keep_hot_pixels);
  cv::Mat1f light(samples.light[0] - samples.light[1]);
  light /= response_over(readings.field, capture.calibration.value());
  // Dead pixels have their own code, and must not make the panel dim as well.
  return cv::mean(light, (readings.all_on().light > working_pixel_light) & ~samples.outside)[0] / *all_on.exposure_ms;
}

}  // namespace oledqc
