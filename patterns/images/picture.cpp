#include "patterns/images/picture.hpp"

namespace oledqc {
namespace {

std::vector<cv::Mat> planes_of(const cv::Mat& image) {
  if (image.channels() == 1) return {image};
  std::vector<cv::Mat> rgb;
  cv::split(image, rgb);
  return {rgb.at(1), rgb.at(0), rgb.at(2)};
}

/// The whole line must lie a pixel inside the picture.
template <class Code>
void read_inner_line(const cv::Mat& codes, const float* table, cv::Point2f at, cv::Point2f step,
                     std::span<float> light) {
  const std::size_t row_length = codes.step / sizeof(Code);
  const Code* first = codes.ptr<Code>();
  for (float& value : light) {
    const int x = static_cast<int>(at.x);
    const int y = static_cast<int>(at.y);
    const Code* upper = first + y * row_length + x;
    const Code* lower = upper + row_length;
    const float right_share = at.x - static_cast<float>(x);
    const float above = table[upper[0]] + (table[upper[1]] - table[upper[0]]) * right_share;
    const float below = table[lower[0]] + (table[lower[1]] - table[lower[0]]) * right_share;
    value = above + (below - above) * (at.y - static_cast<float>(y));
    at += step;
  }
}

template <class Code>
cv::Mat1f read_nearest(const cv::Mat& codes, const float* table, const cv::Mat2f& places, cv::Point2f shift) {
  const cv::Rect2f whole({}, codes.size());
  const std::size_t row_length = codes.step / sizeof(Code);
  const Code* first = codes.ptr<Code>();
  const cv::Point2f to_corner = shift + cv::Point2f(0.5F, 0.5F);
  cv::Mat1f light(places.size());
  for (int y = 0; y < light.rows; ++y) {
    std::transform(places[y], places[y] + places.cols, light[y], [&](const cv::Vec2f& place) {
      const cv::Point2f at(place[0] + to_corner.x, place[1] + to_corner.y);
      return whole.contains(at) ? table[first[static_cast<int>(at.y) * row_length + static_cast<int>(at.x)]] : 0;
    });
  }
  return light;
}

}  // namespace

Picture::Picture(const cv::Mat& image, Encoding encoding)
    : Picture(planes_of(image), ToneCurve(image.depth(), encoding)) {}

Picture::Picture(std::vector<cv::Mat> planes, ToneCurve tone) : planes_(std::move(planes)), tone_(std::move(tone)) {
  CV_Assert((codes().depth() == CV_8U || codes().depth() == CV_16U) && codes().cols >= 2 && codes().rows >= 2);
  CV_Assert(std::ssize(light_by_code()) == all_codes_of(codes().depth()).white + 1);
}

Picture Picture::changed(const std::function<cv::Mat(const cv::Mat&)>& change) const {
  std::vector<cv::Mat> planes(planes_.size());
  std::ranges::transform(planes_, planes.begin(), change);
  return {planes, tone_};
}

cv::Mat Picture::image() const {
  if (!has_colour()) return codes();
  cv::Mat rgb;
  cv::merge(std::vector{only(Channel::red).codes(), codes(), only(Channel::blue).codes()}, rgb);
  return rgb;
}

void Picture::read_line(cv::Point2d start, cv::Point2d step, std::span<float> light) const {
  const cv::Rect2d inner(1, 1, codes().cols - 3, codes().rows - 3);
  if (!inner.contains(start) || !inner.contains(start + step * static_cast<double>(light.size()))) {
    for (std::size_t i = 0; i < light.size(); ++i) light[i] = light_at(start + step * static_cast<double>(i));
  } else if (codes().depth() == CV_8U) {
    read_inner_line<uchar>(codes(), light_by_code().data(), start, step, light);
  } else {
    read_inner_line<ushort>(codes(), light_by_code().data(), start, step, light);
  }
}

cv::Mat1f Picture::nearest_light(const cv::Mat2f& places, cv::Point2f shift) const {
  return codes().depth() == CV_8U ? read_nearest<uchar>(codes(), light_by_code().data(), places, shift)
                                  : read_nearest<ushort>(codes(), light_by_code().data(), places, shift);
}

}  // namespace oledqc
