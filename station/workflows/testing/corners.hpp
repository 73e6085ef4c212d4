#pragma once

#include <array>
#include <string>

#include <opencv2/core/types.hpp>

namespace oledqc {

/// Reads the eight numbers of --corners. Throws InputError.
std::array<cv::Point2d, 4> parse_corners(std::string text);

}  // namespace oledqc
