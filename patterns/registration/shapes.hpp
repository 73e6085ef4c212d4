#pragma once

#include <array>
#include <vector>

#include <opencv2/core.hpp>

// These fit a shape to the rim of a lit area. The rim's points lie on a raster, and are `stride` camera pixels apart.
namespace oledqc {

/// These are an area's top left, top right, bottom right and bottom left.
using Corners = std::array<cv::Point2d, 4>;

/// Returns the mean lengths of the opposite sides.
cv::Size2d size_of(const Corners& corners);

/// Returns the smallest rectangle round the points, turned by at most 45 degrees.
Corners smallest_box(const std::vector<cv::Point2f>& rim, int stride);

/// Returns the shapes whose sides may run along the panel's rows and columns, with the likeliest first. A leaning
/// camera sees no rectangle, and the smallest one round a cracked panel may lie along the crack.
std::vector<Corners> likely_shapes(const std::vector<cv::Point2f>& rim, int stride);

}  // namespace oledqc
