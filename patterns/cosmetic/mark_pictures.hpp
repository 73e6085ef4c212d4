#pragma once

#include "patterns/cosmetic/marks.hpp"

namespace oledqc {

/// Returns an enlarged RGB picture of one mark, with a scale bar.
cv::Mat3b enlarged_mark(const Surface& surface, const Defect& mark, bool simulated);

/// Returns the whole picture in RGB, with each mark boxed and numbered from 1.
cv::Mat3b marked_surface(const Surface& surface, const std::vector<FoundMark>& marks);

}  // namespace oledqc
