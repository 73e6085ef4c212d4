#include "patterns/photometry/crosstalk.hpp"

#include <array>

#include <opencv2/imgproc.hpp>

#include "patterns/parallel.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

constexpr int source_count = 5;
constexpr int near_halo = 3;  ///< This is its index among the sources.
using Sources = std::array<cv::Mat1f, source_count>;

Sources sources_of(const cv::Mat1f& light) {
  const cv::Matx13f both_sides(1, 0, 1);
  const cv::Matx13f itself(0, 1, 0);
  const auto filtered = [&](const auto& across, const auto& down) {
    cv::Mat1f result;
    cv::sepFilter2D(light, result, CV_32F, across, down, {-1, -1}, 0, cv::BORDER_CONSTANT);
    return result;
  };

  // A halo's width is unknown, so it is fitted as a mix of a narrow and a wide one. The sigmas are in pitches, and each
  // kernel reaches over two of them to either side.
  constexpr double near_sigma = 1.5;
  constexpr int near_taps = 9;
  static const cv::Mat near = cv::getGaussianKernel(near_taps, near_sigma, CV_32F);

  constexpr double far_sigma = 4.5;
  constexpr int far_taps = 21;
  static const cv::Mat far = cv::getGaussianKernel(far_taps, far_sigma, CV_32F);
  return {filtered(both_sides, itself), filtered(itself, both_sides), filtered(both_sides, both_sides),
          filtered(near, near), filtered(far, far)};
}

/// Marks the pixels that are darker than midway between the darkest and the brightest nearby, where something is lit.
cv::Mat1b seen_dark(const cv::Mat1f& light) {
  cv::Mat1f brightest;
  cv::Mat1f darkest;
  cv::dilate(light, brightest, cv::Mat());
  cv::erode(light, darkest, cv::Mat());

  // A pattern lights far more than a tenth of the pixels, also on a panel that is half dead.
  constexpr double lit_quantile = 0.9;
  const float lit = quantile(some_values_of(light), lit_quantile);

  // Lit pixels differ among themselves by less than a quarter, and halo stays under a third of their level.
  constexpr int contrast_divisor = 4;
  constexpr int lit_divisor = 3;
  return (light < (brightest + darkest) / 2) & (brightest - darkest > brightest / contrast_divisor) &
         (brightest > lit / lit_divisor);
}

/// This is the light that each source has at a dark cell, and the light that the cell is seen to have.
using DarkCell = std::pair<cv::Vec<double, source_count>, double>;

/// The cells just beyond the panel are among them. They tell a near halo from a far one, which look alike elsewhere.
std::vector<DarkCell> dark_cells_of(const cv::Mat1f& light) {
  const Sources sources = sources_of(light);
  const cv::Mat1b dark = seen_dark(light);

  // Five unknowns need no more cells than this.
  constexpr int enough_cells = 800;
  const int stride = cv::countNonZero(dark) / enough_cells + 1;
  std::vector<DarkCell> cells;
  int count = 0;
  for (int y = 1; y < light.rows - 1; ++y) {
    for (int x = 1; x < light.cols - 1; ++x) {
      if (dark(y, x) == 0 || ++count % stride != 0) continue;
      DarkCell& cell = cells.emplace_back(DarkCell::first_type(), light(y, x));
      for (int i = 0; i < source_count; ++i) cell.first[i] = sources[i](y, x);
    }
  }
  return cells;
}

}  // namespace

/// This keeps a ratio finite where nothing nearby is lit.
constexpr double least_halo = 1e-6;

Crosstalk::Crosstalk(const std::vector<cv::Mat1f>& patterned) {
  using Problem = LeastSquares<source_count>;
  std::vector<std::vector<DarkCell>> by_frame(patterned.size());
  in_parallel(patterned.size(), [&](int i) { by_frame[i] = dark_cells_of(patterned[i]); });
  std::vector<DarkCell> dark_cells;
  for (const auto& cells : by_frame) dark_cells.insert(dark_cells.end(), cells.begin(), cells.end());

  // Shorted and dim pixels have light of their own, and one such row is enough to turn a plain fit round.
  // So it starts from the darker cells, and later rounds take in all that agree with it.
  const auto darkness = [](const auto& cell) {
    return static_cast<float>(cell.second / std::max(cell.first[near_halo], least_halo));
  };
  std::vector<float> ratios;

  // This many cells are enough for a quantile.
  constexpr int sampled_cells = 500;
  for (std::size_t i = 0; i < dark_cells.size(); i += dark_cells.size() / sampled_cells + 1)
    ratios.push_back(darkness(dark_cells[i]));

  // The first round leaves out the brightest third, which is more than a few shorted lines make up.
  constexpr double first_round_share = 0.65;
  const float darker = quantile(ratios, first_round_share);
  double tolerance = HUGE_VAL;

  // The second round takes the sound cells back in, and the third corrects the choice by that better fit.
  constexpr int rounds = 3;
  // The sources resemble each other, so a slight pull towards zero keeps the fit solvable, also without any cell.
  constexpr double least_energy = 1e-12;
  constexpr double stiffness_share = 1e-4;
  // Four median misses are 2.7 sigmas of normal noise. The floor is for a picture that has no noise.
  constexpr int tolerated_misses = 4;
  constexpr double least_tolerance = 1e-5;
  for (int round = 0; round < rounds; ++round) {
    Problem problem;
    double energy = least_energy;
    for (const auto& cell : dark_cells) {
      const auto& [factors, seen] = cell;
      if (round == 0 ? darkness(cell) > darker : std::abs(seen - factors.dot(shares_)) > tolerance) continue;
      problem.add(factors, seen);
      energy += factors[near_halo] * factors[near_halo];
    }
    shares_ = problem.solve(Problem::Vector::all(energy * stiffness_share));
    std::vector<float> misses;
    for (std::size_t i = 0; i < dark_cells.size(); i += dark_cells.size() / sampled_cells + 1) {
      misses.push_back(static_cast<float>(std::abs(dark_cells[i].second - dark_cells[i].first.dot(shares_))));
    }
    tolerance = tolerated_misses * median(misses) + least_tolerance;
  }
}

cv::Mat1f Crosstalk::removed_from(const cv::Mat1f& light) const {
  const Sources sources = sources_of(light);
  cv::Mat1f corrected = light.clone();
  for (int i = 0; i < source_count; ++i) cv::scaleAdd(sources[i], -shares_[i], corrected, corrected);
  return corrected;
}

}  // namespace oledqc
