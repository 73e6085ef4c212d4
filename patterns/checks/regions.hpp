#pragma once

#include <vector>

#include <opencv2/core.hpp>

#include "patterns/registration/grid.hpp"
#include "spec/results.hpp"

namespace oledqc {

/// A region's pixels touch each other, if only at a corner.
struct Region {
  std::vector<cv::Point> pixels;
  cv::Rect box;
};

std::vector<Region> regions_of(const cv::Mat1b& mask);

/// Returns the runs of true in `flags`.
std::vector<cv::Range> runs_of(const std::vector<bool>& flags);

inline Area area_of(cv::Rect box) { return {.column = box.x, .row = box.y, .columns = box.width, .rows = box.height}; }
inline cv::Rect box_of(const Area& area) { return {area.column, area.row, area.columns, area.rows}; }

/// Only what is below `limit` is a defect. Its extent is traced at `fringe`, a third of the way back to normal, so that
/// noise does not break the rim of one patch into many. With a limit of 70 % that is 80 %, which is clear of both the
/// limit and the spread of good pixels.
struct Thresholds {
  float limit;
  float fringe;
  explicit Thresholds(Fraction below) : limit(static_cast<float>(below.value)), fringe(limit + (1 - limit) / 3) {}
};

/// Returns a map where 1 is normal with each value above 1 inverted, so that one limit serves both ways.
cv::Mat1f folded_at_normal(const cv::Mat1f& map);

/// Returns `map` with the lines that run along `axis` as its rows, so that one piece of code serves rows and columns.
template <class Value>
cv::Mat_<Value> lines_as_rows(const cv::Mat_<Value>& map, Axis axis) {
  return axis == Axis::x ? map.clone() : cv::Mat_<Value>(map.t());
}

/// Makes a defect on a line that runs along `axis`. `box` is in the coordinates of lines_as_rows.
Defect line_defect(const char* code, Axis axis, cv::Rect box, Message detail);

Defect pixel_defect(const char* code, cv::Point pixel, Message detail);

/// Prints a share of normal brightness in whole percent, as a defect's detail gives it.
std::string as_percent(float brightness);

}  // namespace oledqc
