#pragma once

#include <cstdint>
#include <string_view>

#include <opencv2/core.hpp>

// These are the decoders behind image_file.hpp. Each returns 8 or 16 bits, grey or RGB, and throws InputError with the
// cause.
namespace oledqc {

/// Throws if a picture of this size is past the limit. A decoder calls it before it decodes any pixel.
void check_image_size(std::uint64_t width, std::uint64_t height);

/// This is the grey of a picture whose other channels are the same, or are alpha.
cv::Mat first_channel_of(const cv::Mat& image);

cv::Mat decode_bmp(std::string_view bytes);
cv::Mat decode_png(std::string_view bytes);
cv::Mat decode_jpeg(std::string_view bytes);
cv::Mat decode_tiff(std::string_view bytes);

}  // namespace oledqc
