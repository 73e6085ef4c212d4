#include "patterns/registration/origin.hpp"

#include <numeric>

#include <opencv2/imgproc.hpp>

#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// Returns the lines at which a panel of `length` lines may start, given how many cells of each line are lit.
std::vector<int> possible_starts(const cv::Mat1i& counts, int length) {
  std::vector<int> sums(counts.total() + 1);
  std::partial_sum(counts.begin(), counts.end(), sums.begin() + 1);
  std::vector<int> covered(sums.size() - length);
  for (std::size_t start = 0; start < covered.size(); ++start) covered[start] = sums[start + length] - sums[start];

  // A line with under a quarter of the fullest line's lit cells is only a reflection or stray light.
  constexpr int lit_line_one_in = 4;
  const int enough = std::ranges::max(covered) - *std::max_element(counts.begin(), counts.end()) / lit_line_one_in;
  std::vector<int> starts;
  for (int start = 0; start < std::ssize(covered); ++start) {
    if (covered[start] >= enough) starts.push_back(start);
  }
  return starts;
}

}  // namespace

FirstPixel find_origin(const cv::Mat1b& lit, const cv::Mat1b& in_view, const cv::Mat1f& light,
                       const cv::Mat1b& told_lit) {
  cv::Mat1i by_column;
  cv::Mat1i by_row;
  cv::reduce(lit, by_column, 0, cv::REDUCE_SUM, CV_32S);
  cv::reduce(lit, by_row, 1, cv::REDUCE_SUM, CV_32S);

  // Only the lit cells have a say, and only with what differs from their mean.
  cv::Mat1f detail(light.size(), 0.0F);
  cv::subtract(light, cv::mean(light, lit), detail, lit);
  cv::Mat1f wanted;
  const double lit_share = cv::countNonZero(told_lit) / static_cast<double>(told_lit.total());
  told_lit.convertTo(wanted, CV_32F, 1.0 / 255, -lit_share);

  const cv::Rect lit_box = cv::boundingRect(lit);
  const std::vector<int> columns = possible_starts(by_column, wanted.cols);
  const double perfect = cv::norm(detail) * std::sqrt(cv::countNonZero(lit) * lit_share * (1 - lit_share)) + above_zero;

  // The true place of a pattern beats any other by a half, so this decides only among the places of a garbled one.
  constexpr double merit_of_view = 0.25;
  FirstPixel best;
  double best_merit = -HUGE_VAL;
  for (const int y : possible_starts(by_row, wanted.rows)) {
    for (const int x : columns) {
      const cv::Rect panel({x, y}, wanted.size());
      const cv::Rect shared = panel & lit_box;
      const double match = shared.empty() ? 0 : detail(shared).dot(wanted(shared - panel.tl())) / perfect;
      const double merit = match + (cv::countNonZero(in_view(panel)) == panel.area() ? merit_of_view : 0);
      if (merit > best_merit) std::tie(best, best_merit) = std::pair(FirstPixel{panel.tl(), match}, merit);
    }
  }
  return best;
}

}  // namespace oledqc
