#include "patterns/cosmetic/surface.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/parallel.hpp"

namespace oledqc {

bool Surface::shows(cv::Rect2d area) const {
  return std::ranges::all_of(
      std::array{area.tl(), area.br(), cv::Point2d(area.x, area.br().y), cv::Point2d(area.br().x, area.y)},
      [&](cv::Point2d corner) { return picture.contains(to_image(corner)); });
}

cv::Mat1f rectified(const Surface& surface, const Raster& raster) {
  // Over so few samples the lens's distortion is negligible, so only the ends of a stretch are placed exactly.
  constexpr int stretch = 32;
  cv::Mat1f light(raster.size);
  in_parallel(light.rows, [&](int y) {
    cv::Point2d from = surface.to_image(raster.place_of(cv::Point2d(0, y)));
    for (int first = 0; first < light.cols; first += stretch) {
      const cv::Point2d to = surface.to_image(raster.place_of(cv::Point2d(first + stretch, y)));
      const cv::Point2d step = (to - from) / stretch;
      for (int x = first; x < std::min(first + stretch, light.cols); ++x)
        light(y, x) = surface.picture.light_at(from + step * (x - first));
      from = to;
    }
  });
  return light;
}

cv::Mat1f resampled(const cv::Mat1f& map, const Raster& from, const Raster& to) {
  const cv::Point2d first = to.place_of({0, 0}) - from.place_of({0, 0});
  const cv::Matx23d source(to.step.x / from.step.x, 0, first.x / from.step.x, 0, to.step.y / from.step.y,
                           first.y / from.step.y);
  cv::Mat1f samples;
  cv::warpAffine(map, samples, source, to.size, cv::INTER_LINEAR | cv::WARP_INVERSE_MAP, cv::BORDER_REPLICATE);
  return samples;
}

}  // namespace oledqc
