#include "patterns/cosmetic/marks.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/cosmetic/blur.hpp"
#include "patterns/parallel.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

using Contour = std::vector<cv::Point>;

/// This bounds the time for very dirty glass. The largest marks are kept, and they decide the verdict.
constexpr std::size_t most_marks = 200;
/// The search goes this far beyond the area, so that a spot on its border is seen whole.
constexpr double context_mm = 0.35;
/// Parts that are nearer than this are one mark. It spans the gap between two display pixels, with its blur.
constexpr double widest_gap_mm = 0.07;
/// A scratch is at least this many times as long as it is wide (docs/cosmetic-check.md).
constexpr double line_slenderness = 3;
/// This sigma, in samples, more than halves a patch's noise. It is taken out of the sizes with the lens's blur.
constexpr double smoothing = 0.7;

struct Candidate {
  Contour outline;  ///< It is in the samples of the contrast's raster.
  cv::Rect box;
  float sign;     ///< Most of its contrast has this sign.
  bool is_mixed;  ///< It has dark and bright parts, as a real dent or scratch has.
};

/// Joins parts that nearly touch.
cv::Mat1b closed(const cv::Mat1b& mask, double step) {
  const int across = 2 * cvRound(widest_gap_mm / step / 2) + 1;
  cv::Mat1b whole;
  cv::morphologyEx(mask, whole, cv::MORPH_CLOSE, cv::Mat1b(across, across, 1), {-1, -1}, 1, cv::BORDER_CONSTANT, 0);
  return whole | mask;
}

/// Weak contrast belongs to a mark where it touches strong contrast, which keeps a fading scratch in one piece.
std::vector<Candidate> candidates_in(const Contrast& contrast) {
  std::vector<Candidate> all;
  const cv::Mat1f& strength = contrast.strength;
  cv::Mat1b mask;

  // This share of the threshold is still over three sigmas, so noise seldom extends a mark.
  constexpr double weak_strength = 0.6;
  cv::inRange(strength, -weak_strength, weak_strength, mask);
  cv::bitwise_not(mask, mask);
  std::vector<Contour> outlines;
  cv::findContours(closed(mask, contrast.raster.step.x), outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
  for (const Contour& outline : outlines) {
    const cv::Rect box = cv::boundingRect(outline);
    cv::Mat1b inside(box.size(), 0);
    cv::fillPoly(inside, std::vector{outline}, 255, cv::LINE_8, 0, -box.tl());
    double darkest = 0;
    double brightest = 0;
    cv::minMaxLoc(strength(box), &darkest, &brightest, nullptr, nullptr, inside);
    if (std::max(-darkest, brightest) < 1) continue;
    all.push_back({.outline = outline,
                   .box = box,
                   .sign = cv::mean(strength(box), inside)[0] < 0 ? -1.0F : 1.0F,
                   .is_mixed = std::min(-darkest, brightest) > 1});
  }
  std::ranges::stable_sort(all, std::greater{}, [](const Candidate& candidate) { return candidate.box.area(); });
  all.resize(std::min(all.size(), most_marks));
  return all;
}

/// A patch reaches past its candidate by the blur's skirt, and by the few pixels that its filters need.
constexpr int margin_sigmas = 2;
constexpr int margin_pixels = 3;
/// A very large mark is sampled more coarsely, since its exact size decides nothing.
constexpr double most_patch_samples = 2e5;
/// A hot pixel departs from its neighbours by the faintest mark's contrast, on top of half of theirs.
constexpr double hot_pixel_contrast = 0.1;

/// A patch holds a candidate and its surroundings at the camera's resolution. Its contrast is positive.
struct Patch {
  Patch(const Surface& surface, const Contrast& whole, const Candidate& candidate) {
    const cv::Rect2d area =
        grown(whole.raster.area_of(candidate.box), margin_sigmas * surface.blur_mm + margin_pixels * surface.pixel_mm);
    raster = Raster::over(area, std::max(surface.pixel_mm, std::sqrt(area.area() / most_patch_samples)));
    clean = resampled(whole.clean, whole.raster, raster);
    contrast = (rectified(surface, raster) / clean - 1) * candidate.sign;
    if (candidate.is_mixed) contrast = cv::abs(contrast);
    cv::Mat1f without_specks;
    cv::medianBlur(contrast, without_specks, 3);
    // A hot pixel is sharper than anything that came through the lens.
    without_specks.copyTo(contrast,
                          cv::abs(contrast - without_specks) > hot_pixel_contrast + cv::abs(without_specks) / 2);
    cv::GaussianBlur(contrast, contrast, {}, smoothing);

    Contour outline;
    for (const cv::Point point : candidate.outline)
      outline.emplace_back((whole.raster.place_of(point) - raster.place_of({0, 0})) / raster.step.x);
    inside = cv::Mat1b(raster.size, 0);
    cv::fillPoly(inside, std::vector{outline}, 255);
    cv::polylines(inside, outline, true, 255, 1 + cvCeil(2 * whole.raster.step.x / raster.step.x));
  }

  Raster raster;
  cv::Mat1f contrast;
  cv::Mat1f clean;
  cv::Mat1b inside;
};

/// This describes, in mm, the part of a mark that is above half of its peak.
struct Shape {
  cv::Point2d centre;
  cv::Rect2d box;
  double area = 0;
  double perimeter = 0;
  double long_axis = 0, short_axis = 0;  ///< These are the axes of the ellipse with the same moments.
  double span = 0, breadth = 0;          ///< These are the sides of the smallest rectangle round it.
};

Shape shape_of(const Patch& patch, float peak) {
  // A small patch is enlarged, to place its outline to a third of a pixel. A large one would only take longer.
  constexpr int large_patch_samples = 30'000;
  constexpr int small_patch_zoom = 3;
  const int zoom = patch.raster.size.area() > large_patch_samples ? 1 : small_patch_zoom;
  const Raster fine{patch.raster.corner, patch.raster.step / zoom, patch.raster.size * zoom};
  cv::Mat1f contrast;
  cv::Mat1b inside;
  cv::resize(patch.contrast, contrast, fine.size);
  cv::resize(patch.inside, inside, fine.size, 0, 0, cv::INTER_NEAREST);
  cv::Mat1b mask = closed((contrast > peak / 2) & inside, fine.step.x);
  std::vector<Contour> outlines;
  cv::findContours(mask, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
  cv::drawContours(mask, outlines, -1, 255, cv::FILLED);  // A bubble shows as a ring.
  const double step = fine.step.x;
  Shape shape;
  Contour all;

  // An outline runs through its samples' middles. The true one lies half a sample outside, and is about pi samples
  // longer.
  constexpr int rim_samples = 3;
  for (const Contour& outline : outlines) {
    Contour straightened;
    cv::approxPolyDP(outline, straightened, zoom, true);
    shape.perimeter += (cv::arcLength(straightened, true) + rim_samples) * step;
    all.insert(all.end(), outline.begin(), outline.end());
  }
  const cv::Moments moments = cv::moments(mask, true);
  const double mean = (moments.mu20 + moments.mu02) / 2 / moments.m00;
  const double spread = std::hypot((moments.mu20 - moments.mu02) / 2, moments.mu11) / moments.m00;
  const cv::Size2f sides = cv::minAreaRect(all).size;
  shape.centre = fine.place_of({moments.m10 / moments.m00, moments.m01 / moments.m00});
  shape.box = fine.area_of(cv::boundingRect(all));
  shape.area = moments.m00 * step * step;

  // An axis of a filled ellipse is four times the standard deviation along it.
  constexpr int axis_sigmas = 4;
  shape.long_axis = axis_sigmas * std::sqrt(mean + spread) * step;
  shape.short_axis = axis_sigmas * std::sqrt(std::max(mean - spread, 0.0)) * step;

  // The rectangle also runs through the middles. That costs a whole sample along the raster, and less at a slant.
  constexpr double end_samples = 0.7;
  shape.span = (std::max(sides.width, sides.height) + end_samples) * step;
  shape.breadth = (std::min(sides.width, sides.height) + end_samples) * step;
  return shape;
}

/// A bent line is longer than its span: as long as the rectangle with its area and its perimeter.
double length_of(const Shape& shape) {
  const double quarter = shape.perimeter / 4;

  // A straight line fills most of its rectangle, and even an ellipse fills 79 %. A bent line fills much less.
  constexpr double straight_fill = 0.6;
  const bool is_straight = shape.area > straight_fill * shape.span * shape.breadth;
  if (is_straight) return shape.span;

  // A ragged outline is long too, and would make a wide scuff a hairline. Even a U has only three of the sides.
  const double longest = shape.span + 2 * shape.breadth;
  return std::clamp(quarter + std::sqrt(std::max(quarter * quarter - shape.area, 0.0)), shape.span, longest);
}

/// Returns the median of the nine camera pixels at a place, which a hot pixel does not move.
float median_round(const Picture& picture, cv::Point at) {
  std::vector<float> nine(9);
  for (int i = 0; i < 9; ++i) nine[i] = picture.light_at(at + cv::Point(i % 3 - 1, i / 3 - 1));
  return median(nine);
}

std::optional<FoundMark> measure(const Surface& surface, const Contrast& whole, const Candidate& candidate,
                                 double ignored_mm) {
  const Patch patch(surface, whole, candidate);
  double highest = 0;
  cv::Point at;
  cv::minMaxLoc(patch.contrast, nullptr, &highest, nullptr, &at, patch.inside);
  const auto top = static_cast<float>(highest);
  const float without_hot_pixels =
      std::abs(median_round(surface.picture, surface.to_image(patch.raster.place_of(at))) / patch.clean(at) - 1);

  // A real mark keeps most of its contrast without hot pixels. The median takes a little from a fine one.
  constexpr float least_confirmed_share = 0.8F;
  if (std::min(top, without_hot_pixels) < least_confirmed_share * whole.threshold) return std::nullopt;

  // The body reaches down to a quarter of the top, so it holds the plateau even beside a glint.
  constexpr int body_divisor = 4;

  // A large mark's peak is its plateau, because one glint must not set the level for all of it.
  const std::vector<float> body = values_of(patch.contrast, patch.inside & (patch.contrast > top / body_divisor));

  // A mark of twenty samples each way is wide enough to be flat on top. The quantile lies above its sloping rim.
  constexpr int plateau_samples = 400;
  constexpr double plateau_quantile = 0.85;
  const float peak = body.size() > plateau_samples ? quantile(body, plateau_quantile) : top;
  const Shape shape = shape_of(patch, peak);
  const bool is_bright = candidate.sign > 0;
  const double sigma = std::hypot(surface.blur_mm, smoothing * patch.raster.step.x);

  FoundMark mark{is_bright ? codes::bubble : codes::spot, {shape.centre.x, shape.centre.y}, shape.box, is_bright};
  const double length = length_of(shape);

  // The formula for a disc grows without limit as the contrast nears 1, so the contrast is capped.
  constexpr double most_darkness = 0.9;

  // Blur leaves a small mark's contrast, times its area, as it was; and a dark mark is black at the most.
  const double blackest =
      candidate.sign < 0 && !candidate.is_mixed ? std::min(most_darkness, static_cast<double>(peak)) : 0;

  // This is the square root of two pi: a blurred black hairline has a contrast of its width over this many sigmas.
  constexpr double line_spread = 2.5;
  const double width =
      std::max({true_width(shape.area / length, sigma), line_spread * sigma * blackest, surface.pixel_mm / 2});

  // A compact mark is far from a line's proportions, and fills more of its box than a curled fibre does.
  constexpr double compact_aspect = 1.7;
  constexpr double compact_fill = 0.3;

  // A mottled spot has a line's long perimeter too, but fills its box.
  const bool is_compact =
      shape.span < compact_aspect * shape.breadth && shape.area > compact_fill * shape.span * shape.breadth;

  // A line must also look slender with its blur, and be several times as long as a blurred point is wide. Otherwise the
  // correction for blur would make a line of any oval speck.
  constexpr double seen_slenderness = 2.2;
  constexpr int shortest_line_sigmas = 10;
  if (!is_compact && shape.span >= line_slenderness * width &&
      shape.span >= std::max(seen_slenderness * shape.area / length, shortest_line_sigmas * sigma)) {
    mark.code = codes::scratch;
    std::tie(mark.size.width, mark.size.length) = std::pair(width, length);
  } else {
    mark.size.diameter = std::max({true_diameter((shape.long_axis + shape.short_axis) / 2, sigma),
                                   2 * sigma * std::sqrt(-2 * std::log(1 - blackest)), surface.pixel_mm});
  }

  // Real glass has dozens of faint specks. One that is well within the size that the table ignores decides nothing.
  constexpr int faint_thresholds = 2;
  const bool is_faint_speck = is_bright && peak < faint_thresholds * whole.threshold && mark.size.diameter &&
                              *mark.size.diameter < ignored_mm / 2;
  return is_faint_speck ? std::nullopt : std::optional(mark);
}

}  // namespace

std::vector<FoundMark> find_marks(const Surface& surface, cv::Rect2d area, const std::optional<Texture>& texture,
                                  double ignored_mm) {
  const Contrast contrast = contrast_of(surface, texture ? grown(area, context_mm) : area, texture);
  const std::vector<Candidate> candidates = candidates_in(contrast);
  std::vector<std::optional<FoundMark>> measured(candidates.size());
  in_parallel(candidates.size(), [&](int i) { measured[i] = measure(surface, contrast, candidates[i], ignored_mm); });
  std::vector<FoundMark> marks;
  for (const auto& mark : measured) {
    if (mark && !(mark->box & area).empty()) marks.push_back(*mark);
  }
  return marks;
}

}  // namespace oledqc
