#include "station/workflows/testing/corners.hpp"

#include <algorithm>
#include <sstream>

#include "base/errors.hpp"

namespace oledqc {

std::array<cv::Point2d, 4> parse_corners(std::string text) {
  std::ranges::replace(text, ',', ' ');
  std::istringstream numbers(text);
  std::array<cv::Point2d, 4> corners;
  for (cv::Point2d& corner : corners) numbers >> corner.x >> corner.y;
  if (std::string extra; !numbers || numbers >> extra) {
    throw InputError(Message("corners_wanted"));
  }
  return corners;
}

}  // namespace oledqc
