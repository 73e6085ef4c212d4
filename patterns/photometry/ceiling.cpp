#include "patterns/photometry/ceiling.hpp"

#include <algorithm>

#include "patterns/photometry/statistics.hpp"

namespace oledqc {

float ceiling_of(const std::vector<float>& lit_samples, const ToneCurve& tone) {
  const auto share_within = [&](float least, float most) {
    const auto count = std::ranges::count_if(lit_samples, [&](float light) { return light >= least && light <= most; });
    return static_cast<double>(count) / std::max(1.0, static_cast<double>(lit_samples.size()));
  };

  // Noise leaves the highest code to very few samples, unless the camera cuts the higher ones off. The quantile passes
  // over a few that a later step has raised.
  constexpr double top_quantile = 0.997;
  constexpr double least_pile = 0.12;
  const float top = quantile(lit_samples, top_quantile);

  // A dark picture has so few codes that each of them holds a pile.
  constexpr double lowest_ceiling = 0.2;
  if (top > tone.light_of_share(lowest_ceiling) && share_within(top, top) > least_pile)
    return std::min(top, tone.clipping_light());

  // Video's white is 235. JPEG spreads a pile there over a few codes, so that one is looked for by its place.
  constexpr double video_codes = 255;
  constexpr double least_spread_pile = 0.5;
  const float under_video_white = tone.light_of_share(232 / video_codes);
  const float over_video_white = tone.light_of_share(238 / video_codes);
  return share_within(under_video_white, over_video_white) > least_spread_pile ? under_video_white
                                                                               : tone.clipping_light();
}

cv::Mat1b cells_at_ceiling(const cv::Mat1f& light) {
  // This allows for rounding, and is a two-hundredth of the usual distance between the brightest cells.
  constexpr double same_within = 2e-5;
  constexpr int fewest_cells = 4;
  double brightest = 0;
  cv::minMaxLoc(light, nullptr, &brightest);
  cv::Mat1b alike = light >= brightest * (1 - same_within);
  if (cv::countNonZero(alike) < fewest_cells) alike = 0;
  return alike;
}

}  // namespace oledqc
