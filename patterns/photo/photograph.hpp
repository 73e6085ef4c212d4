#pragma once

#include <array>
#include <filesystem>
#include <string>

#include <opencv2/core.hpp>

#include "spec/bitmap.hpp"
#include "spec/product/product.hpp"

namespace oledqc {

/// This is one ordinary photograph of a lit module, with what is needed to read it.
struct Photograph {
  std::string file_bytes;              ///< The file is kept as evidence just as it came.
  cv::Mat image;                       ///< It is in sRGB, and either grey or RGB.
  Bitmap bitmap;                       ///< The module was told to show this.
  std::array<cv::Point2d, 4> corners;  ///< They are rough, as compare_photo takes them.
  bool simulated = false;              ///< It goes into a simulated lot, and its marked picture says so.
};

/// Throws InputError if a file is unreadable, or if the bitmap is not of the product's size or lights nothing.
Photograph load_photograph(const std::filesystem::path& image, const std::filesystem::path& bitmap,
                           const std::array<cv::Point2d, 4>& corners, const Product& product);

/// Writes the three things that `compare` takes into a folder. Throws InputError.
void save_photograph(const std::filesystem::path& folder, const Photograph& photo);

}  // namespace oledqc
