#pragma once

#include <algorithm>
#include <array>
#include <span>

#include <opencv2/core.hpp>

namespace oledqc {

enum class Encoding { linear, srgb };
constexpr auto words(Encoding) { return std::array{"linear", "srgb"}; }

/// This is a camera's picture, read as linear light from 0 to 1. Copies share the pixels.
class Picture {
 public:
  Picture() = default;

  /// Of a colour image only green is kept: a mix of channels would hide that one of them is clipped.
  Picture(const cv::Mat& image, Encoding encoding);

  const cv::Mat& codes() const { return codes_; }
  cv::Size size() const { return codes_.size(); }
  Encoding encoding() const { return encoding_; }
  std::span<const float> light_by_code() const { return light_by_code_; }

  float pixel(int x, int y) const {
    return light_by_code_[codes_.depth() == CV_8U ? codes_.ptr<uchar>(y)[x] : codes_.ptr<ushort>(y)[x]];
  }

  bool contains(cv::Point2d at) const {
    return at.x >= 0 && at.y >= 0 && at.x <= codes_.cols - 1 && at.y <= codes_.rows - 1;
  }

  /// Interpolates between pixels. (0, 0) is the centre of the first pixel, and the border goes on for ever.
  float light_at(cv::Point2d at) const {
    // A place stays just short of the last pixel, so that it always has a next one to interpolate with.
    constexpr double short_of_end = 1.001;
    const double x = at.x > 0 ? std::min(at.x, codes_.cols - short_of_end) : 0;
    const double y = at.y > 0 ? std::min(at.y, codes_.rows - short_of_end) : 0;
    const int left = static_cast<int>(x);
    const int top = static_cast<int>(y);
    const auto right_share = static_cast<float>(x - left);
    const auto along = [&](int row) {
      return pixel(left, row) * (1 - right_share) + pixel(left + 1, row) * right_share;
    };
    const auto lower_share = static_cast<float>(y - top);
    return along(top) * (1 - lower_share) + along(top + 1) * lower_share;
  }

  /// From here up a pixel may be clipped. It is under full scale because JPEG lets clipped areas sag.
  float clipping_light() const {
    constexpr int first_clipped_code = 251;
    return light_by_code_[light_by_code_.size() * first_clipped_code / 256];
  }

 private:
  cv::Mat codes_;
  Encoding encoding_ = Encoding::linear;
  std::span<const float> light_by_code_;
};

}  // namespace oledqc
