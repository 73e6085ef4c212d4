#pragma once

#include "patterns/cosmetic/marks.hpp"
#include "spec/product/product.hpp"

namespace oledqc {

struct PhotoMark {
  Defect mark;
  cv::Rect2d box;              ///< It is in mm.
  std::optional<bool> counts;  ///< It is empty without a product.
};

/// Finds and numbers the marks in a photograph of any glass. With a product, they are judged by its tables as if `area`
/// were the active area. Throws BenchError if the photograph cannot show marks.
std::vector<PhotoMark> marks_in_photo(const Surface& surface, cv::Rect2d area, const std::optional<Product>& product);

}  // namespace oledqc
