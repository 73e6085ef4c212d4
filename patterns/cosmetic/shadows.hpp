#pragma once

#include <opencv2/core.hpp>

#include "spec/product/product.hpp"

// These compare the marks of the front-lit frame with the lit panel. `brightness` has a value for each display pixel,
// where 1 is normal.
namespace oledqc {

/// Says whether the mark holds back the light of the pixels beneath it. It is empty if the mark is too small to tell,
/// or does not lie wholly over pixels.
Message shadow_remark(const Defect& mark, bool is_bright, const cv::Mat1f& brightness, const Glass& glass);

/// Returns the number of a mark that lies over this defect of the pattern check. It is empty unless the defect has dim
/// pixels, and each of them lies under some mark.
std::optional<int> mark_over(const Defect& defect, const std::vector<Defect>& marks, const cv::Mat1f& brightness,
                             const PatternCriteria& criteria);

}  // namespace oledqc
