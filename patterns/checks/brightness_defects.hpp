#pragma once

#include <vector>

#include <opencv2/core.hpp>

#include "spec/product/product.hpp"

namespace oledqc {

/// Finds `missing_line`, `darker_pixel` and `un_uniform` in a map where 1 is normal. Each pixel goes to one defect
/// only.
std::vector<Defect> find_brightness_defects(const cv::Mat1f& brightness, const PatternCriteria& criteria);

}  // namespace oledqc
