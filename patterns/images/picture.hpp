#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

#include <opencv2/core.hpp>

#include "patterns/images/tone.hpp"

namespace oledqc {

enum class Channel { green, red, blue };

/// This is a camera's picture, read as linear light from 0 to 1. Copies share the pixels. The light of a colour picture
/// is that of its green, since a mix of channels would hide that one of them is clipped.
class Picture {
 public:
  Picture() = default;

  /// `image` is grey or RGB, of 8 or 16 bits.
  Picture(const cv::Mat& image, Encoding encoding);

  /// `planes` is as planes() returns it.
  Picture(std::vector<cv::Mat> planes, ToneCurve tone);

  const cv::Mat& codes() const { return planes_.front(); }
  cv::Size size() const { return codes().size(); }
  const ToneCurve& tone() const { return tone_; }
  Encoding encoding() const { return tone_.encoding(); }
  std::span<const float> light_by_code() const { return tone_.light_by_code(); }
  float clipping_light() const { return tone_.clipping_light(); }

  /// Returns the codes of a grey picture, or those of each Channel in turn.
  const std::vector<cv::Mat>& planes() const { return planes_; }
  bool has_colour() const { return planes_.size() > 1; }

  /// Returns one colour as a grey picture. A grey picture has only green.
  Picture only(Channel colour) const { return {{planes_.at(static_cast<std::size_t>(colour))}, tone_}; }

  /// Returns the picture with `change` done to each of its planes.
  Picture changed(const std::function<cv::Mat(const cv::Mat&)>& change) const;

  /// Returns the picture as a file holds it, in grey or RGB.
  cv::Mat image() const;

  float pixel(int x, int y) const {
    return light_by_code()[codes().depth() == CV_8U ? codes().ptr<uchar>(y)[x] : codes().ptr<ushort>(y)[x]];
  }

  bool contains(cv::Point2d at) const {
    return at.x >= 0 && at.y >= 0 && at.x <= codes().cols - 1 && at.y <= codes().rows - 1;
  }

  /// Interpolates between pixels. (0, 0) is the centre of the first pixel, and the border goes on for ever.
  float light_at(cv::Point2d at) const {
    // A place stays just short of the last pixel, so that it always has a next one to interpolate with.
    constexpr double short_of_end = 1.001;
    const double x = at.x > 0 ? std::min(at.x, codes().cols - short_of_end) : 0;
    const double y = at.y > 0 ? std::min(at.y, codes().rows - short_of_end) : 0;
    const int left = static_cast<int>(x);
    const int top = static_cast<int>(y);
    const auto right_share = static_cast<float>(x - left);
    const auto along = [&](int row) {
      return pixel(left, row) * (1 - right_share) + pixel(left + 1, row) * right_share;
    };
    const auto lower_share = static_cast<float>(y - top);
    return along(top) * (1 - lower_share) + along(top + 1) * lower_share;
  }

  /// Fills `light` with light_at for evenly spaced places from `start`. It is several times as fast as single calls.
  void read_line(cv::Point2d start, cv::Point2d step, std::span<float> light) const;

  /// Returns the light of the pixel nearest to each place, once that is moved by `shift`. It is 0 outside the picture.
  cv::Mat1f nearest_light(const cv::Mat2f& places, cv::Point2f shift = {}) const;

 private:
  std::vector<cv::Mat> planes_{cv::Mat()};
  ToneCurve tone_;
};

}  // namespace oledqc
