#pragma once

#include <opencv2/core.hpp>

namespace oledqc {

struct FirstPixel {
  cv::Point cell;    ///< This cell of the maps is the panel's first pixel.
  double match = 0;  ///< This is the correlation there between the light and the bitmap, over the lit cells.
};

/// Places a panel on maps of cells that are at least as large as it. Of the places that cover all that is `lit`, it
/// takes the one where `light` best matches `told_lit`. Where none matches well, it takes one that is all `in_view`.
FirstPixel find_origin(const cv::Mat1b& lit, const cv::Mat1b& in_view, const cv::Mat1f& light,
                       const cv::Mat1b& told_lit);

}  // namespace oledqc
