#include "patterns/cosmetic/shadows.hpp"

#include <numbers>

#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

cv::Rect pixels_round(const Area& area, int rim) {
  return {area.column - rim, area.row - rim, area.columns + 2 * rim, area.rows + 2 * rim};
}

/// The lens spreads a shadow this many display pixels beyond its mark.
constexpr int shadow_rim = 1;

}  // namespace

Message shadow_remark(const Defect& mark, bool is_bright, const cv::Mat1f& brightness, const Glass& glass) {
  const cv::Rect panel({}, brightness.size());
  const cv::Rect beneath = pixels_round(mark.area.value(), 0);
  if ((beneath & panel) != beneath) return {};
  const MarkSize& size = mark.size;
  const double mark_mm2 =
      size.diameter ? std::numbers::pi * std::pow(*size.diameter / 2, 2) : size.width.value() * size.length.value();
  const double covered_pixels = mark_mm2 / (glass.pitch_x.value * glass.pitch_y.value);

  // Most of the pixels within this many of a mark are clear of it.
  constexpr int surroundings = 4;
  const float normal = median(values_of(brightness(pixels_round(*mark.area, surroundings) & panel)));
  const cv::Rect shadow = pixels_round(*mark.area, shadow_rim) & panel;
  const double lost_pixels = shadow.area() - cv::sum(brightness(shadow))[0] / normal;
  const double opacity = lost_pixels / covered_pixels;

  // Good pixels differ by up to 3 %, which makes the sum uncertain.
  constexpr double pixel_spread = 0.03;
  constexpr double sigmas = 3;
  const double error = sigmas * pixel_spread * std::sqrt(shadow.area()) / covered_pixels;
  // A clear flaw scatters a little light aside, and a thin particle lets some through.
  constexpr double most_when_clear = 0.5;
  constexpr double least_when_opaque = 0.2;
  if (opacity - error > least_when_opaque) return is_bright ? Message("mark_is_a_particle") : Message("mark_is_opaque");
  // A few fine specks that lie close together are sized as one small mark, and cast almost no shadow.
  constexpr double fewest_pixels_when_clear = 4;
  if (covered_pixels < fewest_pixels_when_clear) return {};
  return opacity + error < most_when_clear && opacity < least_when_opaque ? Message("mark_is_clear") : Message();
}

std::optional<int> mark_over(const Defect& defect, const std::vector<Defect>& marks, const cv::Mat1f& brightness,
                             const PatternCriteria& criteria) {
  const cv::Rect area = pixels_round(defect.area.value(), 0) & cv::Rect({}, brightness.size());
  std::optional<int> number;
  for (int index = 0; index < area.area(); ++index) {
    const cv::Point pixel = area.tl() + cv::Point(index % area.width, index / area.width);
    if (brightness(pixel) >= criteria.dim_below.value) continue;
    const auto over = std::ranges::find_if(
        marks, [&](const Defect& mark) { return pixels_round(mark.area.value(), shadow_rim).contains(pixel); });
    if (over == marks.end()) return std::nullopt;
    number = number.value_or(over->size.number.value());
  }
  return number;
}

}  // namespace oledqc
