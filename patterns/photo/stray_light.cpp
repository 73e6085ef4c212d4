#include "patterns/photo/stray_light.hpp"

#include <algorithm>
#include <numeric>

#include "patterns/checks/regions.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// A pixel is described at three by three places, and so is its neighbourhood.
constexpr int places_per_pixel = 9;

cv::Point place_at(int index) { return {index % 3 - 1, index / 3 - 1}; }

/// Returns a row for each pixel: its light at nine places within it, in each channel, as a share of the lit level.
cv::Mat1d looks_of(const std::vector<cv::Point>& pixels, const std::vector<Picture>& channels, const Grid& grid,
                   const PixelStates& states) {
  constexpr double place_spacing = 1.0 / 3;
  cv::Mat1d looks(static_cast<int>(pixels.size()), places_per_pixel * static_cast<int>(channels.size()));
  double* look = looks[0];
  for (const cv::Point pixel : pixels) {
    for (int place = 0; place < places_per_pixel; ++place) {
      const cv::Point2d at =
          grid.to_image(cv::Point2d(pixel) + cv::Point2d(0.5, 0.5) + cv::Point2d(place_at(place)) * place_spacing);
      for (std::size_t i = 0; i < channels.size(); ++i) {
        *look++ = (channels[i].light_at(at) - states.background[i](pixel)) / states.lit_level(pixel);
      }
    }
  }
  return looks;
}

/// Returns a row for each pixel, which is 1 for itself and for each of its lit neighbours.
cv::Mat1d neighbourhoods_of(const std::vector<cv::Point>& pixels, const cv::Mat1b& lit) {
  cv::Mat1d rows(static_cast<int>(pixels.size()), places_per_pixel);
  double* entry = rows[0];
  for (const cv::Point pixel : pixels) {
    for (int place = 0; place < places_per_pixel; ++place) {
      const cv::Point neighbour = pixel + place_at(place);
      *entry++ = cv::Rect({}, lit.size()).contains(neighbour) && lit(neighbour) != 0 ? 1 : 0;
    }
  }
  return rows;
}

cv::Mat1d chosen_rows(const cv::Mat1d& all, const std::vector<int>& rows) {
  cv::Mat1d chosen;
  for (const int row : rows) chosen.push_back(all.row(row));
  return chosen;
}

/// Returns each row's squared Mahalanobis distance from what the rows in `examples` lead one to expect.
std::vector<float> strangeness_of(const cv::Mat1d& looks, const cv::Mat1d& neighbourhoods,
                                  const std::vector<int>& examples) {
  const cv::Mat1d known = chosen_rows(neighbourhoods, examples);
  // The ridge settles the terms of neighbours that are always lit, or never.
  constexpr double ridge = 0.1;
  cv::Mat1d factors;
  cv::solve(known.t() * known + ridge * cv::Mat1d::eye(known.cols, known.cols),
            known.t() * chosen_rows(looks, examples), factors, cv::DECOMP_CHOLESKY);
  const cv::Mat1d misses(looks - neighbourhoods * factors);

  // A difference of under this share of the lit level means nothing, however alike the examples are.
  constexpr double least_sigma = 0.01;
  const cv::Mat1d usual = chosen_rows(misses, examples);
  const cv::Mat1d covariance(usual.t() * usual / usual.rows +
                             least_sigma * least_sigma * cv::Mat1d::eye(looks.cols, looks.cols));
  const cv::Mat1d weighted(misses * covariance.inv(cv::DECOMP_CHOLESKY));
  std::vector<float> distances(looks.rows);
  for (int i = 0; i < looks.rows; ++i) distances[i] = static_cast<float>(weighted.row(i).dot(misses.row(i)));
  return distances;
}

/// Tells for each row whether it is unlike the first `lit_count`, which are those of lit pixels.
std::vector<bool> unlike_lit_pixels(const cv::Mat1d& looks, const cv::Mat1d& neighbourhoods, int lit_count) {
  // Some lit pixels lie under a scratch themselves. So the second fit leaves out those that the first found strange.
  constexpr double ordinary_share = 0.95;
  const auto ordinary_limit = [&](const std::vector<float>& strangeness) {
    return quantile({strangeness.begin(), strangeness.begin() + lit_count}, ordinary_share);
  };
  std::vector<int> examples(lit_count);
  std::iota(examples.begin(), examples.end(), 0);
  const std::vector<float> first = strangeness_of(looks, neighbourhoods, examples);
  std::erase_if(examples, [&, limit = ordinary_limit(first)](int row) { return first[row] > limit; });
  const std::vector<float> strangeness = strangeness_of(looks, neighbourhoods, examples);

  // A faulty pixel may have neighbours that no example has, so it gets this much room beyond the ordinary ones.
  constexpr float room = 2;
  const float limit = room * ordinary_limit(strangeness);
  std::vector<bool> unlike;
  for (const float distance : strangeness) unlike.push_back(distance > limit);
  return unlike;
}

/// A scratch or dust also lights some pixels faintly. A faulty pixel does that only to those that it touches.
bool lies_on_dirty_glass(cv::Point pixel, const cv::Mat1b& faint) {
  constexpr int reach_pixels = 4;
  const auto faint_within = [&](int reach) {
    const cv::Point corner(reach, reach);
    return cv::countNonZero(
        faint(cv::Rect(pixel - corner, pixel + corner + cv::Point(1, 1)) & cv::Rect({}, faint.size())));
  };
  return faint_within(reach_pixels) > faint_within(1);
}

}  // namespace

cv::Mat1b find_stray_light(const std::vector<Picture>& channels, const Grid& grid, const cv::Mat1b& told_lit,
                           const PixelStates& states) {
  cv::Mat1b stray = cv::Mat1b::zeros(told_lit.size());
  std::vector<cv::Point> pixels;
  cv::findNonZero(told_lit & states.lit, pixels);
  const int lit_count = static_cast<int>(pixels.size());
  const std::vector<Region> suspects = regions_of(~told_lit & states.lit);
  // With fewer lit pixels than this, it is not known how they look.
  constexpr int fewest_examples = 50;
  if (suspects.empty() || lit_count < fewest_examples) return stray;

  for (const Region& suspect : suspects) pixels.insert(pixels.end(), suspect.pixels.begin(), suspect.pixels.end());
  const std::vector<bool> unlike =
      unlike_lit_pixels(looks_of(pixels, channels, grid, states), neighbourhoods_of(pixels, states.lit), lit_count);

  constexpr double faint_share = 0.2;
  const cv::Mat1b faint = ~told_lit & ~states.lit & (states.share > faint_share);
  auto first = unlike.begin() + lit_count;
  // Pixels that touch have one cause, so most of them decide for all.
  for (const Region& suspect : suspects) {
    const auto size = std::ssize(suspect.pixels);
    if (2 * std::count(first, first + size, true) >= size &&
        std::ranges::any_of(suspect.pixels, [&](cv::Point pixel) { return lies_on_dirty_glass(pixel, faint); })) {
      for (const cv::Point pixel : suspect.pixels) stray(pixel) = 255;
    }
    first += size;
  }
  return stray;
}

}  // namespace oledqc
