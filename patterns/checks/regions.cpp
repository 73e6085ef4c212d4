#include "patterns/checks/regions.hpp"

#include <opencv2/imgproc.hpp>

namespace oledqc {

std::vector<Region> regions_of(const cv::Mat1b& mask) {
  if (cv::countNonZero(mask) == 0) return {};
  cv::Mat1i labels;

  // A pixel touches all eight of its neighbours.
  constexpr int with_corners = 8;
  std::vector<Region> regions(cv::connectedComponents(mask, labels, with_corners, CV_32S, cv::CCL_WU) - 1);
  for (int y = 0; y < mask.rows; ++y) {
    for (int x = 0; x < mask.cols; ++x) {
      if (labels(y, x) != 0) regions[labels(y, x) - 1].pixels.emplace_back(x, y);
    }
  }
  for (Region& region : regions) region.box = cv::boundingRect(region.pixels);
  return regions;
}

cv::Mat1f folded_at_normal(const cv::Mat1f& map) { return cv::Mat1f(cv::min(map, cv::Mat1f(1 / cv::max(map, 1.0)))); }

std::vector<cv::Range> runs_of(const std::vector<bool>& flags) {
  std::vector<cv::Range> runs;
  for (int i = 0; i < std::ssize(flags); ++i) {
    if (!flags[i]) continue;
    if (runs.empty() || runs.back().end != i) runs.emplace_back(i, i);
    runs.back().end = i + 1;
  }
  return runs;
}

Defect line_defect(const char* code, Axis axis, cv::Rect box, Message detail) {
  Defect defect{.code = code, .detail = std::move(detail)};
  (axis == Axis::x ? defect.row : defect.column) = box.y;
  defect.area =
      axis == Axis::x ? area_of(box) : Area{.column = box.y, .row = box.x, .columns = box.height, .rows = box.width};
  return defect;
}

Defect pixel_defect(const char* code, cv::Point pixel, Message detail) {
  return {.code = code, .detail = std::move(detail), .row = pixel.y, .column = pixel.x, .area = Area{pixel.x, pixel.y}};
}

std::string as_percent(float brightness) { return with_decimals(std::max(brightness, 0.0F) * 100, 0); }

}  // namespace oledqc
