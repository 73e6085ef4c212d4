#pragma once

#include "patterns/photo/pixel_maps.hpp"

namespace oledqc {

struct SureDefects {
  std::vector<Defect> defects;
  cv::Mat1b pixels;  ///< The defects cover these pixels.
};

/// Finds the dead lines and dim patches that nothing else explains as well: not dust, a scan band, a grid that is one
/// pixel off, a panel of two colours, or a letter that only the bitmap has.
SureDefects find_sure_defects(const PixelMaps& maps, const PatternCriteria& criteria);

}  // namespace oledqc
