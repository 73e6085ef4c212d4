#include "patterns/images/picture.hpp"

#include <cmath>
#include <vector>

namespace oledqc {
namespace {

/// The curve and its numbers are those of the sRGB standard, IEC 61966-2-1.
double srgb_to_linear(double value) {
  constexpr double end_of_straight_part = 0.04045;
  constexpr double slope = 12.92;
  constexpr double offset = 0.055;
  constexpr double scale = 1.055;
  constexpr double power = 2.4;
  return value <= end_of_straight_part ? value / slope : std::pow((value + offset) / scale, power);
}

template <int Codes, Encoding Curve>
std::span<const float> light_table() {
  static const std::vector<float> table = [] {
    std::vector<float> light(Codes);
    for (int code = 0; code < Codes; ++code) {
      const double v = code / (Codes - 1.0);
      light[code] = static_cast<float>(Curve == Encoding::srgb ? srgb_to_linear(v) : v);
    }
    return light;
  }();
  return table;
}

template <int Codes>
std::span<const float> light_table(Encoding encoding) {
  return encoding == Encoding::srgb ? light_table<Codes, Encoding::srgb>() : light_table<Codes, Encoding::linear>();
}

}  // namespace

Picture::Picture(const cv::Mat& image, Encoding encoding)
    : encoding_(encoding),
      light_by_code_(image.depth() == CV_8U ? light_table<256>(encoding) : light_table<65536>(encoding)) {
  CV_Assert((image.depth() == CV_8U || image.depth() == CV_16U) && image.cols >= 2 && image.rows >= 2);
  if (image.channels() == 1) {
    codes_ = image;
  } else {
    cv::extractChannel(image, codes_, 1);
  }
}

}  // namespace oledqc
