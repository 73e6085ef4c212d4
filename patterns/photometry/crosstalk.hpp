#pragma once

#include <vector>

#include <opencv2/core.hpp>

namespace oledqc {

/// Crosstalk is the light that blur and halo carry from pixel to pixel. If it is left in, it lifts a pixel at 62 % to
/// 70 %.
class Crosstalk {
 public:
  /// Fits it to patterned frames, above black: whatever their dark pixels show came from the others.
  /// Dark means seen to be dark, so this holds for a module that shows the wrong picture too.
  explicit Crosstalk(const std::vector<cv::Mat1f>& patterned);

  cv::Mat1f removed_from(const cv::Mat1f& light) const;

  /// Returns the share of a pixel's light that each next neighbour gets, which is the measure of focus.
  double neighbour_share() const { return std::max(shares_[0], shares_[1]); }

 private:
  /// These shares come from beside, from above and below, from the diagonals, and from a near and a far halo.
  cv::Vec<double, 5> shares_;
};

}  // namespace oledqc
