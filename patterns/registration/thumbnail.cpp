#include "patterns/registration/thumbnail.hpp"

#include "patterns/parallel.hpp"

namespace oledqc {

int Thumbnail::stride_for(cv::Rect area) {
  // This is about as many samples as a panel has pixels, which places the outline well enough for the lattice.
  constexpr double samples = 12000.0;
  return std::max(1, static_cast<int>(std::sqrt(area.area() / samples)));
}

Thumbnail::Thumbnail(const std::vector<Frame>& frames, cv::Rect area) : origin(area.tl()), stride(stride_for(area)) {
  cv::Mat2f places((area.height - 1) / stride + 1, (area.width - 1) / stride + 1);
  for (int y = 0; y < places.rows; ++y) {
    for (int x = 0; x < places.cols; ++x) places(y, x) = cv::Point2f(origin + cv::Point(x, y) * stride);
  }
  std::vector<cv::Mat1f> light(frames.size());
  in_parallel(frames.size(), [&](int i) { light[i] = frames[i].picture.nearest_light(places); });
  darkest = light.front().clone();
  brightest = light.front().clone();
  for (std::size_t i = 0; i < frames.size(); ++i) {
    darkest = cv::min(darkest, light[i]);
    brightest = cv::max(brightest, light[i]);
    if (frames[i].is_plain()) {
      (frames[i].bitmap.lit(0, 0) ? all_on : all_off) = light[i];
    } else {
      patterned.push_back(light[i]);
    }
  }
  if (all_on.empty()) all_on = brightest;
  if (all_off.empty()) all_off = darkest;
}

}  // namespace oledqc
