#include "patterns/registration/grid.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// This is the dot product of the factors with Grid::terms_at, arranged to need the fewest multiplications.
inline double cubic_at(cv::Point2d place, const cv::Vec<double, 10>& factors) {
  const auto [u, v] = place;
  const auto& [one, of_u, of_v, of_uu, of_uv, of_vv, of_uuu, of_uuv, of_uvv, of_vvv] = factors.val;
  return one + v * (of_v + v * (of_vv + v * of_vvv)) +
         u * (of_u + v * (of_uv + v * of_uvv) + u * (of_uu + v * of_uuv + u * of_uuu));
}

}  // namespace

Grid::Grid(const std::array<cv::Point2d, 4>& corners, cv::Size2d cells)
    : middle_(cells.width / 2, cells.height / 2), per_half_length_(1 / std::max(middle_.x, middle_.y)) {
  const cv::Point2f end = middle_ * 2;
  const std::array<cv::Point2f, 4> from{{{0, 0}, {end.x, 0}, end, {0, end.y}}};
  const std::array<cv::Point2f, 4> to{corners[0], corners[1], corners[2], corners[3]};
  perspective_ = cv::getPerspectiveTransform(from.data(), to.data());
}

Grid::Terms Grid::terms_at(cv::Point2d at) const {
  const auto [u, v] = from_middle(at);
  return {1, u, v, u * u, u * v, v * v, u * u * u, u * u * v, u * v * v, v * v * v};
}

cv::Point2d Grid::to_image(cv::Point2d at) const {
  const cv::Point2d place = from_middle(at);
  const double x = at.x + origin_.x + cubic_at(place, bend_[0]);
  const double y = at.y + origin_.y + cubic_at(place, bend_[1]);
  const auto row = [&](int i) { return perspective_(i, 0) * x + perspective_(i, 1) * y + perspective_(i, 2); };
  return cv::Point2d(row(0), row(1)) * (1 / row(2));
}

cv::Mat2f Grid::centres_of(cv::Rect cells) const {
  // Over so few pixels, even a leaning camera bends the grid by less than a hundredth of a pitch.
  constexpr int stretch = 4;
  cv::Mat2f centres(cells.size());
  for (int y = 0; y < cells.height; ++y) {
    const auto centre = [&](int x) { return cv::Point2f(to_image({cells.x + x + 0.5, cells.y + y + 0.5})); };
    cv::Point2f from = centre(0);
    for (int first = 0; first < cells.width; first += stretch) {
      const cv::Point2f to = centre(first + stretch);
      for (int x = first; x < std::min(first + stretch, cells.width); ++x)
        centres(y, x) = from + (to - from) * (static_cast<float>(x - first) / stretch);
      from = to;
    }
  }
  return centres;
}

cv::Size2d Grid::scale_at(cv::Point2d at) const {
  const cv::Point2d here = to_image(at);
  return {cv::norm(to_image(at + cv::Point2d(1, 0)) - here), cv::norm(to_image(at + cv::Point2d(0, 1)) - here)};
}

void Grid::fit(Axis axis, const std::vector<Offset>& offsets, const Slack& slack) {
  constexpr std::array order_of_term{0, 1, 1, 2, 2, 2, 3, 3, 3, 3};
  Terms stiffness;
  for (int i = 0; i < Terms::channels; ++i) stiffness[i] = std::pow(slack.at(order_of_term.at(i)), -2);

  Terms& bend = bend_.at(static_cast<std::size_t>(axis));
  const Terms before = bend;

  // The first round weighs all offsets alike, and two more take the weight from those that disagree.
  constexpr int rounds = 3;
  // An offset that misses the fit by this many sigmas keeps half of its weight.
  constexpr int half_weight_sigmas = 2;
  for (int round = 0; round < rounds; ++round) {
    LeastSquares<Terms::channels> problem;
    for (const Offset& offset : offsets) {
      const Terms terms = terms_at(offset.at);
      const double target = terms.dot(before) + offset.shift;
      const double miss = round == 0 ? 0 : (target - terms.dot(bend)) / (half_weight_sigmas * offset.sigma);
      problem.add(terms, target, 1 / (offset.sigma * offset.sigma * (1 + miss * miss)));
    }
    bend = problem.solve(stiffness);
  }
}

}  // namespace oledqc
