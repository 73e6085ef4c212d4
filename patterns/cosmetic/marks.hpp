#pragma once

#include "patterns/cosmetic/contrast.hpp"
#include "spec/results.hpp"

namespace oledqc {

struct FoundMark {
  const char* code;
  MarkSize size;
  cv::Rect2d box;          ///< It is in mm.
  bool is_bright = false;  ///< It gives back more of the lamp's light than clean glass does.
};

/// Finds the dark spots, bright spots and lines that reach into `area`. Each is sized at half its contrast and
/// corrected for blur. Where there are over 200, only the largest are returned. A bubble of up to `ignored_mm` never
/// counts, so the faintest and finest of those are left out. Throws BenchError as contrast_of does.
std::vector<FoundMark> find_marks(const Surface& surface, cv::Rect2d area, const std::optional<Texture>& texture,
                                  double ignored_mm);

}  // namespace oledqc
