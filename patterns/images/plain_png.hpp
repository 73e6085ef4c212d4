#pragma once

#include <string_view>

#include <opencv2/core.hpp>

namespace oledqc {

/// This is the fast way to decode the PNG that cameras give: grey or RGB, of 8 or 16 bits, and not interlaced.
/// `image` already has the size and type that the header states. Every checksum is verified. Returns false if anything
/// is wrong or unusual, and the general decoder then reads the file or names the cause.
bool decode_plain_png(std::string_view bytes, cv::Mat& image);

}  // namespace oledqc
