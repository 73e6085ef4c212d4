#pragma once

#include <opencv2/core.hpp>

namespace oledqc {

/// The panel lights its rows in turn, so a short exposure sees some of them more often than others. A rolling shutter
/// slants these bands. Returns each pixel's gain from them, as the `level` of the `lit` pixels shows it.
cv::Mat1f scan_band_gains(const cv::Mat1f& level, const cv::Mat1b& lit);

}  // namespace oledqc
