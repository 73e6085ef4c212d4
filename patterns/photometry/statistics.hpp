#pragma once

#include <vector>

#include <opencv2/core.hpp>

namespace oledqc {

/// A sum that will be a divisor starts at this, so that it is never zero.
inline constexpr double above_zero = 1e-9;

/// Returns the value that `share` of them lie below, or `otherwise` if there are none.
float quantile(std::vector<float> values, double share, float otherwise = 0);
inline float median(std::vector<float> values, float otherwise = 0) {
  return quantile(std::move(values), 0.5, otherwise);
}

/// Returns the cells of `map`, or those of them that `mask` selects.
std::vector<float> values_of(const cv::Mat1f& map, const cv::Mat1b& mask = {});

/// Does the same for about a thousand cells spread over the map. That is enough for a quantile, and much quicker.
std::vector<float> some_values_of(const cv::Mat1f& map, const cv::Mat1b& mask = {});

/// Solves a weighted least-squares problem with N unknowns, each of which a prior holds near zero.
template <int N>
class LeastSquares {
 public:
  using Vector = cv::Vec<double, N>;

  void add(const Vector& factors, double target, double weight = 1) {
    for (int i = 0; i < N; ++i) {
      const double weighted = weight * factors[i];
      for (int j = 0; j < N; ++j) normal_(i, j) += weighted * factors[j];
      right_[i] += weighted * target;
    }
  }

  /// `stiffness` is the weight of each unknown's pull towards zero.
  Vector solve(const Vector& stiffness) const {
    return (normal_ + cv::Matx<double, N, N>::diag(stiffness)).solve(right_, cv::DECOMP_CHOLESKY);
  }

 private:
  cv::Matx<double, N, N> normal_;
  Vector right_;
};

}  // namespace oledqc
