#pragma once

#include "patterns/cosmetic/photo_marks.hpp"

namespace oledqc {

/// Returns an enlarged RGB picture of one mark, with a scale bar.
cv::Mat3b enlarged_mark(const Surface& surface, const Defect& mark, bool simulated);

/// Returns the whole picture in RGB, with each mark boxed and numbered. A mark that would not count is green.
cv::Mat3b marked_surface(const Surface& surface, const std::vector<PhotoMark>& marks);

}  // namespace oledqc
