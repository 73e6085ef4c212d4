#pragma once

#include <array>
#include <vector>

#include <opencv2/core.hpp>

namespace oledqc {

enum class Axis { x, y };
inline constexpr std::array both_axes{Axis::x, Axis::y};
inline cv::Point step_along(Axis axis) { return axis == Axis::x ? cv::Point(1, 0) : cv::Point(0, 1); }
inline cv::Point step_across(Axis axis) { return axis == Axis::x ? cv::Point(0, 1) : cv::Point(1, 0); }

/// What the grid puts at `at` was seen `shift` display pixels further along one axis.
struct Offset {
  cv::Point2d at;
  double shift;
  double sigma;  ///< This is the shift's uncertainty, in display pixels.
};

/// A slack says how far a fit may bend the grid without evidence. It is in display pixels at the panel's end, for the
/// terms of order 0 to 3.
using Slack = std::array<double, 4>;

/// On a bench the grid may move freely, and bend by the pixel or so that keystone and barrel distortion cause.
inline constexpr Slack lens_slack{10, 3, 1.5, 1};

/// A grid says where the display's pixels lie in a picture. It is a perspective view, bent by a cubic for the lens.
/// Display pixel (c, r) covers c to c + 1 and r to r + 1.
class Grid {
 public:
  /// `corners` are those of an area of `cells` display pixels: top left, top right, bottom right, bottom left.
  Grid(const std::array<cv::Point2d, 4>& corners, cv::Size2d cells);

  cv::Point2d to_image(cv::Point2d at) const;

  /// Returns the places in the picture of the centres of these pixels.
  cv::Mat2f centres_of(cv::Rect cells) const;

  /// Returns the camera pixels per display pixel, across and down.
  cv::Size2d scale_at(cv::Point2d at) const;

  /// Bends the grid to the offsets. Those that disagree with the rest are ignored.
  void fit(Axis axis, const std::vector<Offset>& offsets, const Slack& slack);

  /// Renumbers the pixels so that `cell` becomes (0, 0).
  void set_origin(cv::Point cell) { origin_ += cv::Point2d(cell); }

 private:
  using Terms = cv::Vec<double, 10>;
  Terms terms_at(cv::Point2d at) const;
  cv::Point2d from_middle(cv::Point2d at) const { return (at + origin_ - middle_) * per_half_length_; }

  cv::Matx33d perspective_;
  cv::Point2d middle_;
  double per_half_length_;
  cv::Point2d origin_;
  std::array<Terms, 2> bend_{};
};

}  // namespace oledqc
