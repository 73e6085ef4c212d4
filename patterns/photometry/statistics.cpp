#include "patterns/photometry/statistics.hpp"

#include <algorithm>

namespace oledqc {
namespace {

std::vector<float> every_nth(int stride, const cv::Mat1f& map, const cv::Mat1b& mask) {
  std::vector<float> values;
  values.reserve(map.total() / stride + 1);
  int x = 0;
  for (int y = 0; y < map.rows; ++y, x -= map.cols) {
    for (; x < map.cols; x += stride) {
      if (mask.empty() || mask(y, x) != 0) values.push_back(map(y, x));
    }
  }
  return values;
}

}  // namespace

float quantile(std::vector<float> values, double share, float otherwise) {
  if (values.empty()) return otherwise;

  // The rank is rounded up only from three quarters, so the median of an even count is the lower of the middle two.
  constexpr double rounding = 0.25;
  const auto nth =
      values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1) + rounding);
  std::nth_element(values.begin(), nth, values.end());
  return *nth;
}

std::vector<float> values_of(const cv::Mat1f& map, const cv::Mat1b& mask) { return every_nth(1, map, mask); }

std::vector<float> some_values_of(const cv::Mat1f& map, const cv::Mat1b& mask) {
  const int count = mask.empty() ? static_cast<int>(map.total()) : cv::countNonZero(mask);

  // The median of this many values is off by about 5 % of their sigma.
  constexpr int enough_values = 600;
  return every_nth((count / enough_values) | 1, map, mask);  // An odd stride does not fall in step with stripes.
}

}  // namespace oledqc
