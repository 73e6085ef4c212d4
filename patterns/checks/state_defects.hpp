#pragma once

#include <optional>
#include <vector>

#include "patterns/photometry/readings.hpp"

namespace oledqc {

/// These masks hold the pixels that did not do as they were told, in any frame.
struct WrongPixels {
  cv::Mat1b extra;    ///< These were lit when told to be dark.
  cv::Mat1b unlit;    ///< These were dark when told to be lit, for whatever reason.
  cv::Mat1b dropped;  ///< These are in `unlit`, but do light in the all-on frame.
  std::size_t worst_frame = 0;
};

WrongPixels find_wrong_pixels(const Readings& readings, const cv::Mat1f& gains, const PatternCriteria& criteria);

/// Returns `wrong_display` if the panel shows another picture. A short only adds light; this takes some away as well.
std::optional<Defect> find_wrong_picture(const Readings& readings, const WrongPixels& wrong, const Product& product);

/// Returns `wrong_display` if working pixels stay dark in the patterns. Scan bands must be ruled out first.
std::optional<Defect> find_dropped_content(const WrongPixels& wrong, const PatternCriteria& criteria);

/// Returns a `pixel_short` for each group of lines or pixels with extra light.
std::vector<Defect> find_shorts(const WrongPixels& wrong, const PatternCriteria& criteria);

}  // namespace oledqc
