#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include <opencv2/core.hpp>

#include "spec/bitmap.hpp"

namespace oledqc {

/// This is enough for 100 megapixels of uncompressed 16-bit RGBA.
inline constexpr std::size_t max_image_file_bytes = std::size_t{1} << 30U;

/// Decodes a PNG, JPEG, TIFF or BMP of up to 100 megapixels into 8 or 16 bits, turned as its EXIF tag says. A file
/// that can hold only grey gives one channel, and any other gives RGB. Alpha is dropped.
/// Throws InputError, naming `source`, if it is anything else, damaged or cut short.
cv::Mat decode_image(std::string_view bytes, const std::string& source);
cv::Mat read_image(const std::filesystem::path& path);

/// White is lit. Throws InputError if the picture is larger than any display.
Bitmap read_bitmap(const std::filesystem::path& path);

/// The result is 255 where the bitmap is lit, and 0 elsewhere.
cv::Mat1b to_mat(const Bitmap& bitmap);

std::string encode_png(const cv::Mat& grey_or_rgb);
std::string encode_jpeg(const cv::Mat3b& rgb);

}  // namespace oledqc
