#include "patterns/photo/pixel_states.hpp"

#include <algorithm>

#include <opencv2/imgproc.hpp>

#include "patterns/photo/expected_light.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

constexpr float midway_share = 0.5F;

bool stands_out(const cv::Mat1f& light, const cv::Mat1b& told_lit) {
  // An sRGB photograph shows this much linear light as code 25 of 255, which is nearly black.
  constexpr float least_lit_light = 0.01F;
  const float dark = median(values_of(light, ~told_lit));
  return usual_lit_light(light, told_lit) - dark >= std::max(least_lit_light, dark / 2);
}

/// A blank bitmap gives no lit pixel to compare with, so a fixed step, well above a photograph's noise, must serve.
PixelStates states_without_reference(const std::vector<cv::Mat1f>& channels) {
  constexpr double lit_without_reference = 0.15;
  cv::Mat brightest = cv::Mat1f::zeros(channels.front().size());
  for (const cv::Mat1f& light : channels) brightest = cv::max(brightest, cv::Mat(light - median(values_of(light))));
  return {.lit = brightest > lit_without_reference, .share = brightest};
}

/// Returns the pixels that have a neighbour in the other state, or all if there are none. They are the hard ones.
cv::Mat1b along_edges(const cv::Mat1b& told_lit) {
  cv::Mat1b edges;
  cv::morphologyEx(told_lit, edges, cv::MORPH_GRADIENT, cv::Mat());
  return cv::countNonZero(edges) > 0 ? edges : cv::Mat1b(~edges);
}

/// Returns how far the shares at `examples` usually are from what the bitmap says.
float spread_of(const cv::Mat1f& share, const cv::Mat1b& told_lit, const cv::Mat1b& examples) {
  // Nine tenths of a normal distribution lie within this many sigmas. A median would not see that part of a channel
  // is clipped.
  constexpr double most = 0.9;
  constexpr float sigmas_of_most = 1.645F;
  // No photograph is more exact than this, although one that clips may seem so.
  constexpr float least_spread = 0.02F;
  cv::Mat1f told;
  told_lit.convertTo(told, CV_32F, 1.0 / 255);
  return std::max(quantile(values_of(cv::Mat1f(cv::abs(share - told)), examples), most) / sigmas_of_most, least_spread);
}

cv::Mat1f share_in_all(const std::vector<ExpectedLight>& channels, const cv::Mat1b& told_lit, const cv::Mat1b& edges) {
  // This share of the lit level keeps the result finite where lit and dark would read alike.
  constexpr double least_step = 0.1;
  cv::Mat1f sum(told_lit.size(), 0.0F);
  cv::Mat1f weights(told_lit.size(), static_cast<float>(above_zero));
  for (const ExpectedLight& channel : channels) {
    const cv::Mat1f if_dark = channel.if_dark();
    const cv::Mat1f step(cv::max(cv::Mat(channel.if_lit() - if_dark), cv::Mat(least_step * channel.lit_level())));
    const cv::Mat1f share((channel.light() - if_dark) / step);
    const cv::Mat1f clearness(step / (cv::mean(step, edges)[0] * spread_of(share, told_lit, edges)));
    const cv::Mat1f weight(clearness.mul(clearness));
    sum += share.mul(weight);
    weights += weight;
  }
  return cv::Mat1f(sum / weights);
}

/// Most pixels do as they are told, so a noisy photograph must show more than half of the step to prove that one does
/// not. The margin is Bayes' rule for normal noise.
cv::Mat1b lit_by_share(const cv::Mat1f& share, const cv::Mat1b& told_lit, float spread) {
  constexpr float odds_against_a_wrong_pixel = 300;
  // However noisy the photograph is, a pixel that plainly reads as the other state is reported.
  constexpr float widest_margin = 0.2F;
  const float margin = std::min(spread * spread * std::log(odds_against_a_wrong_pixel), widest_margin);
  return (share > midway_share + margin) | (told_lit & (share > midway_share - margin));
}

}  // namespace

std::optional<PixelStates> read_pixel_states(const std::vector<cv::Mat1f>& channels, const cv::Mat1b& told_lit) {
  if (cv::countNonZero(told_lit) == 0) return states_without_reference(channels);
  if (std::ranges::none_of(channels, [&](const cv::Mat1f& light) { return stands_out(light, told_lit); })) return {};
  std::vector<ExpectedLight> expected;
  for (const cv::Mat1f& light : channels) expected.emplace_back(light, told_lit);
  const cv::Mat1b edges = along_edges(told_lit);
  PixelStates states{.lit = told_lit.clone(), .lit_level = cv::Mat1f::zeros(told_lit.size())};

  // One round goes by the bitmap, and two more by what was seen, so that a wrong pixel does not mislead its neighbours.
  constexpr int rounds = 3;
  for (int round = 0; round < rounds; ++round) {
    for (ExpectedLight& channel : expected) channel.learn(states.lit);
    states.share = share_in_all(expected, told_lit, edges);
    states.lit = lit_by_share(states.share, told_lit, spread_of(states.share, told_lit, edges));
  }
  for (const ExpectedLight& channel : expected) {
    states.background.push_back(channel.background());
    states.lit_level += channel.lit_level();
  }
  return states;
}

}  // namespace oledqc
