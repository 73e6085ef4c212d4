#include "patterns/photometry/ambient.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

bool has_room_light(const Outline& outline) {
  // Less of the room's light than this share of the panel's could double without harm.
  constexpr float least_room_share = 0.05F;
  return outline.room >= least_room_share * outline.lit;
}

cv::Mat1f light_map_of(const Picture& picture) {
  const std::span<const float> table = picture.light_by_code();
  cv::Mat1w codes;
  picture.codes().convertTo(codes, CV_16U);
  cv::Mat1f light(codes.size());
  std::transform(codes[0], codes[0] + codes.total(), light[0], [&](ushort code) { return table[code]; });
  return light;
}

/// Tells whether wide light in the dark frame is the panel's own. Such light ends sharply at a pixel's border. Unlike a
/// sharp reflection, it either has the panel's outline, or does not add to the all-on frame.
bool is_panels_own(const cv::Mat1f& wide, const cv::Mat1f& all_on, float lit, const PatternCriteria& criteria) {
  cv::Mat1f beside;
  cv::erode(wide, beside, cv::Mat());
  const cv::Mat1f step(wide - beside);

  // Blur leaves at least this share of a step between two neighbours.
  constexpr double sharp_share = 0.7;
  const cv::Mat1b sharp = step > sharp_share * criteria.lit_above.value * lit;
  if (cv::countNonZero(sharp) == 0) return false;

  const cv::Rect panel(2, 2, wide.cols - 4, wide.rows - 4);
  const int on_rim =
      cv::countNonZero(sharp(panel)) - cv::countNonZero(sharp({3, 3, panel.width - 2, panel.height - 2}));
  if (on_rim > panel.width + panel.height) return true;

  // This is half of the rim of the smallest area that counts as wide.
  constexpr int fewest_cells = 8;
  const cv::Mat1b adds_nothing = cv::abs(cv::Mat1f(all_on - beside - lit)) < cv::Mat1f(step / 2);
  return cv::countNonZero(cv::Mat1b(sharp & adds_nothing)(panel)) >= fewest_cells;
}

}  // namespace

cv::Mat1f without_thin_light(const cv::Mat1f& dark) {
  // Two shorted lines and their blur are narrower than this, and a sheen is wider.
  constexpr int least_width = 5;
  cv::Mat1f wide;
  cv::morphologyEx(dark, wide, cv::MORPH_OPEN, cv::Mat1b(least_width, least_width, 1));
  // The opening follows the troughs of the noise, and this puts it back in the middle.
  return wide += median(some_values_of(cv::Mat1f(dark - wide)));
}

cv::Mat1f ambient_light(const cv::Mat1f& dark, const cv::Mat1f& all_on, const Outline& outline,
                        const PatternCriteria& criteria) {
  cv::Mat1f wide = without_thin_light(dark);
  if (outline.light != LightSeen::steady && !is_panels_own(wide, all_on, outline.lit, criteria)) return wide;

  // The outermost cells are beyond the panel, and make up more than this share of the map.
  constexpr double rim_quantile = 0.03;
  return {dark.size(), quantile(some_values_of(dark), rim_quantile)};
}

std::vector<float> room_gains(const Capture& capture, std::size_t all_off, const Outline& outline) {
  std::vector<float> gains(capture.frames.size(), 1);

  if (!has_room_light(outline)) return gains;

  // A median needs only some hundred places. They keep some samples away from the panel, and so from most of its halo.
  constexpr int places_across = 24;
  constexpr int clearance_samples = 3;
  const Picture& dark = capture.frames[all_off].picture;
  const std::vector<cv::Point2f> panel(outline.corners.begin(), outline.corners.end());
  std::vector<cv::Point> places;
  for (int i = 0; i < places_across * places_across; ++i) {
    const cv::Point place((2 * (i % places_across) + 1) * dark.size().width / (2 * places_across),
                          (2 * (i / places_across) + 1) * dark.size().height / (2 * places_across));
    // A place that has a third of the panel's light is clear of the noise and the halo.
    const float light = dark.pixel(place.x, place.y);
    if (light - outline.black > outline.lit / 3 && light < dark.clipping_light() &&
        cv::pointPolygonTest(panel, place, true) < -clearance_samples * outline.stride)
      places.push_back(place);
  }

  // A lamp that blinks covers fewer places than this.
  constexpr std::size_t fewest_places = 16;
  // A smaller change is within the error of measuring it.
  constexpr float least_change = 0.05F;
  for (std::size_t i = 0; i < gains.size() && places.size() >= fewest_places; ++i) {
    std::vector<float> ratios(places.size());
    std::ranges::transform(places, ratios.begin(), [&](cv::Point at) {
      return (capture.frames[i].picture.pixel(at.x, at.y) - outline.black) / (dark.pixel(at.x, at.y) - outline.black);
    });
    const float gain = median(ratios);
    if (std::abs(gain - 1) > least_change) gains[i] = gain;
  }
  return gains;
}

std::optional<Picture> front_without_room_light(const Capture& capture, const FrameRoles& roles,
                                                const Outline& outline) {
  // Where the dark frame is brief, gain makes up for that. So it is exposed as the all-on frame is.
  const std::optional<double> dark_exposure_ms = capture.frames[roles.all_on].exposure_ms;
  if (!capture.front || !capture.front_exposure_ms || !dark_exposure_ms || !roles.all_off || !has_room_light(outline))
    return std::nullopt;

  // A sheen is smooth, and the dark frame's noise and hot pixels must not become marks.
  constexpr int smoothing_pixels = 5;
  const Picture dark = capture.frames[*roles.all_off].picture.only(Channel::green).changed([](const cv::Mat& codes) {
    cv::Mat smooth;
    cv::medianBlur(codes, smooth, smoothing_pixels);
    return smooth;
  });
  const double share = *capture.front_exposure_ms / *dark_exposure_ms;
  const cv::Mat1f front = light_map_of(*capture.front);
  cv::Mat codes;
  cv::addWeighted(front, USHRT_MAX, light_map_of(dark), -share * USHRT_MAX, share * outline.black * USHRT_MAX, codes,
                  CV_16U);
  codes.setTo(USHRT_MAX, front >= capture.front->clipping_light());  // What has clipped must still be seen to have.
  return Picture(codes, Encoding::linear);
}

}  // namespace oledqc
