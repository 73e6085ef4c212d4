#include "patterns/photometry/tone_power.hpp"

#include "patterns/parallel.hpp"

namespace oledqc {
namespace {

/// The light at the middles of two neighbours and at the border between them, with a row for each such pair.
struct Probes {
  cv::Mat1f patterned, all_on, dark;
  int rising = 0;  ///< So many pairs, which come first, have their second pixel lit. The rest have their first.
};

/// This many pairs of each kind fix the power to about 0.05, and more would only cost time.
constexpr int enough_pairs = 200;
constexpr int fewest_pairs = 40;

/// Adds the places of pairs along `axis` that lie in a run of four pixels which are lit and dark in turn.
void add_pairs(const cv::Mat1b& told_lit, Axis axis, bool rising, const Grid& grid, std::vector<cv::Point2f>& places) {
  const cv::Point step = step_along(axis);
  const cv::Rect firsts(1, 1, told_lit.cols - 3, told_lit.rows - 3);
  const cv::Mat1b lit = rising ? told_lit : cv::Mat1b(~told_lit);
  std::vector<cv::Point> pairs;
  cv::findNonZero(lit(firsts - step) & lit(firsts + step) & ~(lit(firsts) | lit(firsts + 2 * step)), pairs);
  for (std::size_t i = 0; i < pairs.size(); i += pairs.size() / enough_pairs + 1) {
    const cv::Point2d centre = cv::Point2d(pairs[i] + firsts.tl()) + cv::Point2d(0.5, 0.5);
    const cv::Point2d from = grid.to_image(centre);
    const cv::Point2d to = grid.to_image(centre + cv::Point2d(step));
    places.insert(places.end(), {from, (from + to) / 2, to});
  }
}

std::optional<Probes> probes_of(const Capture& capture, const FrameRoles& roles, const Pose& pose, Axis axis) {
  const std::size_t frame = roles.patterned.front();
  std::vector<cv::Point2f> places;
  Probes probes;
  for (const bool rising : {true, false}) {
    probes.rising = static_cast<int>(places.size() / 3);
    add_pairs(roles.told_lit[frame], axis, rising, pose.grid, places);
  }
  const int count = static_cast<int>(places.size() / 3);
  if (std::min(probes.rising, count - probes.rising) < fewest_pairs) return std::nullopt;

  // Only the nearest camera pixel is read, since mixing several would mix them along the wrong curve.
  const cv::Mat2f rows = cv::Mat(places).reshape(2, count);
  const auto light_in = [&](std::size_t i) { return capture.frames[i].picture.nearest_light(rows, pose.shifts[i]); };
  probes.patterned = light_in(frame);
  probes.all_on = light_in(roles.all_on);
  probes.dark = light_in(roles.all_off.value());

  // A module that shows another picture, or is largely dead, tells nothing.
  constexpr double least_right_share = 0.95;
  int right = 0;
  for (int i = 0; i < count; ++i)
    right += (probes.patterned(i, 2) > probes.patterned(i, 0)) == (i < probes.rising) ? 1 : 0;
  return right >= least_right_share * count ? std::optional(probes) : std::nullopt;
}

/// Returns how much more light the pattern has at its borders than the all-on frame predicts. It falls as the power
/// rises, and is 0 at the true one.
double excess_at(const Probes& probes, double power) {
  const auto means_of = [&](const cv::Mat1f& light) {
    cv::Mat1f raised;
    cv::pow(light, power, raised);
    const auto mean_of_rows = [&](cv::Range rows) { return cv::mean(raised.rowRange(rows).reshape(3)); };
    // The two kinds weigh the same, so that an error of the grid cancels.
    return mean_of_rows({0, probes.rising}) + mean_of_rows({probes.rising, light.rows});
  };
  const cv::Scalar dark = means_of(probes.dark);
  const auto border_share = [&](const cv::Mat1f& light) {
    const cv::Scalar own = means_of(light) - dark;
    return own[1] / (own[0] + own[2]);
  };
  return border_share(probes.patterned) / border_share(probes.all_on) - 1;
}

std::optional<double> power_for(const Probes& probes) {
  // The range covers linear taken for sRGB and the reverse, and eight halvings narrow it to 1 %.
  constexpr double widest_power = 3;
  constexpr int halvings = 8;
  double low = 1 / widest_power;
  double high = widest_power;
  if (!(excess_at(probes, low) > 0 && excess_at(probes, high) < 0)) return std::nullopt;
  for (int i = 0; i < halvings; ++i) {
    const double middle = std::sqrt(low * high);
    (excess_at(probes, middle) > 0 ? low : high) = middle;
  }
  return std::sqrt(low * high);
}

}  // namespace

std::optional<double> tone_power(const Capture& capture, const FrameRoles& roles, const Pose& pose) {
  if (!roles.all_off) return std::nullopt;
  std::array<std::optional<double>, 2> powers;
  in_parallel(powers.size(), [&](int i) {
    if (const auto probes = probes_of(capture, roles, pose, both_axes.at(i))) powers.at(i) = power_for(*probes);
  });
  if (!powers[0] || !powers[1]) return std::nullopt;

  // The camera's pixels can fall in step with the borders one way, so only what both axes show is believed.
  const auto [lower, higher] = std::minmax(*powers[0], *powers[1]);
  const double middle = std::sqrt(lower * higher);
  constexpr double greatest_spread = 1.15;
  return higher < greatest_spread * lower ? middle : std::clamp(1.0, lower, higher);
}

}  // namespace oledqc
