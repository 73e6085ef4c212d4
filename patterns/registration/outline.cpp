#include "patterns/registration/outline.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/photometry/ceiling.hpp"
#include "patterns/photometry/statistics.hpp"
#include "patterns/registration/thumbnail.hpp"

namespace oledqc {
namespace {

/// Even a panel that is framed closely leaves a twentieth of the picture to the background.
constexpr double background_quantile = 0.05;

cv::Mat1f box_blurred(const cv::Mat1f& map, int size) {
  cv::Mat1f blurred;
  cv::blur(map, blurred, {size, size});
  return blurred;
}

/// Returns how much each place changes between frames, beyond what a lit room explains.
cv::Mat1f change_in(const Thumbnail& thumbnail) {
  // When the camera shakes, a label's edge changes too. But it gets no brighter than its steady neighbour.
  cv::Mat1f steady;
  cv::dilate(thumbnail.darkest, steady, cv::Mat());

  // The room's light flickers, and the noise grows with it.
  constexpr double steady_factor = 1.08;
  cv::Mat1f change;
  cv::scaleAdd(steady, -steady_factor, thumbnail.brightest, change);
  return cv::Mat1f(cv::max(change, 0));
}

/// Marks where a pattern lights some of the places nearby and not all of them. A lamp never does that.
cv::Mat1b partly_lit_in(const Thumbnail& thumbnail) {
  // Among this many samples each way, a pattern has both lit and dark ones.
  constexpr int nearby = 5;
  // A weave lights two thirds. Noise and flicker keep a lamp within this of none or all.
  constexpr double least_share = 0.1;
  const cv::Mat1f darkest = box_blurred(thumbnail.darkest, nearby);
  const cv::Mat1f range(box_blurred(thumbnail.brightest, nearby) - darkest);
  cv::Mat1b partly_lit(range.size(), 0);
  for (const cv::Mat1f& frame : thumbnail.patterned) {
    cv::Mat1b here;
    cv::inRange(cv::Mat1f((box_blurred(frame, nearby) - darkest) / range), least_share, 1 - least_share, here);
    partly_lit |= here;
  }

  // Noise is as often brighter in the all-off frame. Even in a deep scan band, the panel is brighter by half its range.
  constexpr double least_rise = 0.35;
  return partly_lit &
         (box_blurred(cv::Mat1f(thumbnail.all_on - thumbnail.all_off), nearby) > cv::Mat1f(range * least_rise));
}

/// Takes the parts out of `mask` that are only specks, or that are mostly not `likely`.
void keep_likely_parts(cv::Mat1b& mask, const cv::Mat1b& likely) {
  std::vector<std::vector<cv::Point>> contours;
  cv::findContours(mask, contours, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
  std::vector<int> areas;

  // A regular pattern can fall in step with the raster over much of the panel, so a third is enough.
  constexpr int likely_one_in = 3;
  for (const auto& contour : contours) {
    const cv::Rect box = cv::boundingRect(contour);
    const bool is_likely = cv::countNonZero(mask(box) & likely(box)) * likely_one_in >= cv::countNonZero(mask(box));
    areas.push_back(is_likely ? box.area() : 0);
  }

  // A part with under a fiftieth of the largest part's area is a glint.
  constexpr int speck_one_in = 50;
  const int largest = areas.empty() ? 0 : std::ranges::max(areas);
  for (int i = 0; i < std::ssize(contours); ++i) {
    if (areas[i] * speck_one_in <= largest) cv::drawContours(mask, contours, i, 0, cv::FILLED);
  }
}

/// Marks where `signal` stands out from its background. Only the `likely` places set the level, and only the parts
/// that they lie in are marked. The mask is empty if nothing stands out by `least`.
cv::Mat1b standing_out(const cv::Mat1f& signal, const cv::Mat1b& likely, float least) {
  const cv::Mat1f smooth = box_blurred(signal, 3);
  double peak = 0;
  cv::minMaxLoc(smooth, nullptr, &peak, nullptr, nullptr, likely);

  // Noise makes a background of its own, with peaks of some three times its usual height. Five times is clear of that.
  // A background above a few times `least` is no noise, but a panel that fills the picture.
  constexpr float clear_of_noise = 5;
  const float background = std::min(quantile(some_values_of(smooth), background_quantile), clear_of_noise * least);
  if (peak < least + clear_of_noise * background) return {};

  // This lies above the halo beside the panel, and below the dim end of a bad one.
  constexpr float lit_share = 0.28F;
  const float level = median(some_values_of(smooth, likely & (smooth > lit_share * peak)));
  const float threshold = background + lit_share * (level - background);
  const cv::Mat1b lit = (signal > threshold) & (smooth > threshold / 2);

  // Where every other line is dead, the rest are stripes. This joins them over gaps of up to four samples.
  constexpr int closing_size = 5;
  cv::Mat1b mask;
  cv::morphologyEx(lit, mask, cv::MORPH_CLOSE, cv::Mat1b(closing_size, closing_size, 1), {-1, -1}, 1,
                   cv::BORDER_CONSTANT, 0);
  mask |= lit;
  keep_likely_parts(mask, likely);
  return cv::countNonZero(mask) == 0 ? cv::Mat1b() : mask;
}

/// A change must be more than rounding to 8 bits explains. The floor is for sRGB, whose first codes are very fine.
float least_change_of(const ToneCurve& tone) {
  constexpr double least_share = 3.0 / 255;
  constexpr float least_light = 0.003F;
  return std::max(least_light, tone.light_of_share(least_share));
}

cv::Mat1b lit_area(const Thumbnail& thumbnail, const Outline& outline, float least_change) {
  const cv::Mat1b anywhere(thumbnail.darkest.size(), 255);
  if (outline.light == LightSeen::steady) {
    // Light that never changes must be above a black level of up to 2 %.
    constexpr float least_steady_light = 0.03F;
    cv::Mat1f steady;
    cv::medianBlur(thumbnail.darkest, steady, 3);  // This takes out hot pixels.
    return standing_out(cv::Mat1f(steady - outline.black), anywhere, least_steady_light);
  }
  return standing_out(change_in(thumbnail), outline.light == LightSeen::patterned ? partly_lit_in(thumbnail) : anywhere,
                      least_change);
}

void note_shape(const Thumbnail& thumbnail, cv::Size picture, Outline& outline) {
  std::vector<std::vector<cv::Point>> contours;
  cv::findContours(outline.mask, contours, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_NONE);
  outline.origin = thumbnail.origin;
  outline.stride = thumbnail.stride;
  outline.boundary.clear();
  for (const auto& contour : contours) {
    for (const cv::Point point : contour) outline.boundary.emplace_back(outline.origin + point * outline.stride);
  }
  outline.corners = smallest_box(outline.boundary, outline.stride);
  const cv::Rect inner(1, 1, picture.width - 1 - outline.stride, picture.height - 1 - outline.stride);
  outline.touches_border =
      std::ranges::any_of(outline.boundary, [&](cv::Point point) { return !inner.contains(point); });
}

void note_light(const Thumbnail& thumbnail, const ToneCurve& tone, Outline& outline) {
  const cv::Mat1f own(outline.light == LightSeen::steady ? thumbnail.brightest - outline.black
                                                         : thumbnail.brightest - thumbnail.darkest);

  // Among stripes the mask takes in dark places too. The quantile lies among the lit places even where half are dark,
  // and what has under a quarter of that light is dark.
  constexpr double bright_quantile = 0.8;
  constexpr int dim_divisor = 4;
  const cv::Mat1b lit =
      outline.mask & (own > quantile(some_values_of(own, outline.mask), bright_quantile) / dim_divisor);
  outline.lit = median(some_values_of(own, lit));

  // The brightest twentieth is left out, since it may be stuck pixels.
  constexpr double room_quantile = 0.95;
  outline.room = quantile(some_values_of(thumbnail.darkest, lit), room_quantile) - outline.black;

  const std::vector<float> brightest = some_values_of(thumbnail.brightest, lit);
  outline.clipping = ceiling_of(brightest, tone);
  const auto clipped = std::ranges::count_if(brightest, [&](float light) { return light >= outline.clipping; });
  outline.clipped_share = static_cast<float>(clipped) / std::max(1.0F, static_cast<float>(brightest.size()));

  if (thumbnail.patterned.empty()) return;
  cv::Scalar mean;
  cv::Scalar deviation;
  cv::meanStdDev(cv::Mat1f((thumbnail.patterned.front() - thumbnail.darkest) / own), mean, deviation, lit);
  outline.contrast = static_cast<float>(deviation[0]);
}

}  // namespace

bool Outline::is_lit_at(cv::Point2d place) const {
  const cv::Point sample((place - cv::Point2d(origin)) / stride);
  return cv::Rect({}, mask.size()).contains(sample) && mask(sample) != 0;
}

std::optional<Outline> find_outline(const std::vector<Frame>& frames) {
  const ToneCurve& tone = frames.front().picture.tone();
  const float least_change = least_change_of(tone);
  const cv::Rect whole({}, frames.front().picture.size());
  Thumbnail thumbnail(frames, whole);
  Outline outline{.black = quantile(some_values_of(thumbnail.darkest), background_quantile)};
  for (const LightSeen light : {LightSeen::patterned, LightSeen::switching, LightSeen::steady}) {
    outline.light = light;
    outline.mask = lit_area(thumbnail, outline, least_change);
    if (!outline.mask.empty()) break;
  }
  if (outline.mask.empty()) return std::nullopt;
  note_shape(thumbnail, whole.size(), outline);

  // A panel that is small in the picture gets a second, closer look, which keeps some background round it.
  constexpr int margin_samples = 4;
  const cv::Rect lit_box = cv::boundingRect(outline.boundary);
  const cv::Point margin(margin_samples * thumbnail.stride, margin_samples * thumbnail.stride);
  const cv::Rect closer = cv::Rect(lit_box.tl() - margin, lit_box.br() + margin) & whole;
  if (2 * Thumbnail::stride_for(closer) <= thumbnail.stride) {
    thumbnail = Thumbnail(frames, closer);
    outline.mask = lit_area(thumbnail, outline, least_change);
    if (outline.mask.empty()) return std::nullopt;
    note_shape(thumbnail, whole.size(), outline);
  }
  note_light(thumbnail, tone, outline);
  if (outline.lit < least_change) return std::nullopt;

  // JPEG rings faintly around a hot pixel, and differently in each frame. The smallest panel, 96 by 16 at the smallest
  // scale of 3, is ten times as large as this area.
  constexpr float brightest_ringing = 0.1F;
  constexpr int largest_ringing_pixels = 1400;
  if (outline.lit < brightest_ringing &&
      cv::countNonZero(outline.mask) * outline.stride * outline.stride < largest_ringing_pixels)
    return std::nullopt;
  return outline;
}

}  // namespace oledqc
