#pragma once

#include "patterns/cosmetic/contrast.hpp"
#include "spec/results.hpp"

namespace oledqc {

struct FoundMark {
  const char* code;
  MarkSize size;
  cv::Rect2d box;  ///< It is in mm.
};

/// Finds the dark spots, bright spots and lines that reach into `area`. Each is sized at half its contrast and
/// corrected for blur. Where there are over 200, only the largest are returned. Throws BenchError as contrast_of does.
std::vector<FoundMark> find_marks(const Surface& surface, cv::Rect2d area, const std::optional<Texture>& texture);

}  // namespace oledqc
