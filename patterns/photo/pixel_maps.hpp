#pragma once

#include "patterns/compare.hpp"
#include "spec/product/product.hpp"

namespace oledqc {

/// A pixel reads as dark when it has less than this share of a lit pixel's light.
inline constexpr float dark_share = 0.5F;

/// These maps say what a photograph shows of each display pixel. Each mask is 255 where its statement holds.
struct PixelMaps {
  cv::Mat1b told_lit;
  cv::Mat1b seen_lit;
  cv::Mat1b normal;  ///< The pixel was told to light, and is above the profile's limit in every colour that was read.
  cv::Mat1b dim;     ///< The pixel was told to light, and is dark in at least one of those colours.
  cv::Mat1b dead;    ///< The pixel was told to light, and is dark in all of them.
  cv::Mat1b extra;   ///< The pixel was told to be dark, and is bright.
  cv::Mat1f weakest_share;    ///< This is the share of a lit pixel's light, in the pixel's weakest colour.
  cv::Mat1f strongest_share;  ///< This is the same in its strongest colour.
  /// This is the light in the main colour, where 1 is a usual lit pixel of the whole panel. The shares compare a pixel
  /// with those near it, which misleads in a scan band.
  cv::Mat1f level;
  cv::Mat1f green, blue;  ///< These are the plain linear light. They are empty for a grey photograph.
};

PixelMaps map_pixels(const cv::Mat& photo, const Bitmap& bitmap, const PhotoReading& reading,
                     const PatternCriteria& criteria);

}  // namespace oledqc
