#include "patterns/checks/state_defects.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/checks/line_order.hpp"
#include "patterns/checks/regions.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// Counts the blocks in which extra light spreads both ways and lit pixels are missing too. That is garbled content,
/// which may spoil the all-on frame as well.
int garbled_blocks(const WrongPixels& wrong) {
  // Two such blocks fit into the height of one page of the controller's RAM.
  constexpr int side = 4;
  int blocks = 0;

  // A short between neighbours lights at most two rows or two columns.
  constexpr int least_spread = 3;
  for (int y = 0; y + side <= wrong.extra.rows; y += side) {
    for (int x = 0; x + side <= wrong.extra.cols; x += side) {
      unsigned rows = 0;
      unsigned columns = 0;
      bool unlit = false;
      for (int i = 0; i < side * side; ++i) {
        const cv::Point pixel(x + i % side, y + i / side);
        unlit = unlit || wrong.unlit(pixel) != 0;
        if (wrong.extra(pixel) == 0) continue;
        rows |= 1U << (i / side);
        columns |= 1U << (i % side);
      }
      if (unlit && std::popcount(rows) >= least_spread && std::popcount(columns) >= least_spread) ++blocks;
    }
  }
  return blocks;
}

/// Glass that is lit beyond one edge while it reaches the other is larger than the product's.
bool is_larger_than_product(const cv::Mat1f& rimmed) {
  // Only real pixels give this much light beyond the panel. Blur and reflections give far less.
  constexpr float lit_line_level = 0.7F;
  const auto lit = [](const cv::Mat1f& line) { return median(values_of(line)) > lit_line_level; };
  return std::ranges::any_of(both_axes, [&](Axis axis) {
    const cv::Mat1f lines = lines_as_rows(rimmed, axis);
    const int last = lines.rows - 1;
    return (lit(lines.row(0)) && lit(lines.row(last - 1))) || (lit(lines.row(last)) && lit(lines.row(1)));
  });
}

/// Nearly every row does, so this has no branch, and can be vectorised.
bool follows_bitmap(const FrameReading& frame, int row, float unlit_below, float lit_above) {
  const float* light = frame.light[row];
  const uchar* told_lit = frame.told_lit[row];
  int wrong = 0;
  for (int x = 0; x < frame.light.cols; ++x) {
    const int lit = told_lit[x] & 1;
    wrong +=
        lit * static_cast<int>(!(light[x] >= unlit_below)) + (1 - lit) * static_cast<int>(!(light[x] <= lit_above));
  }
  return wrong == 0;
}

Defect wrong_display(const cv::Mat1b& where, Message detail) {
  return {.code = codes::wrong_display, .detail = std::move(detail), .area = area_of(cv::boundingRect(where))};
}

Message shorted_lines_detail(Axis axis, cv::Range lines) {
  if (lines.size() == 1) return Message("lights_when_told_dark");
  return axis == Axis::x ? Message("rows_light_together", lines.start, lines.end - 1)
                         : Message("columns_light_together", lines.start, lines.end - 1);
}

}  // namespace

WrongPixels find_wrong_pixels(const Readings& readings, const cv::Mat1f& gains, const PatternCriteria& criteria) {
  // Bridged lines share their light, so half of normal is not yet dark.
  constexpr float dark_below = 0.25F;
  const cv::Mat1f& all_on = readings.all_on().light;
  const cv::Mat1b none(all_on.size(), uchar{0});
  WrongPixels wrong{none.clone(), none.clone(), none.clone()};
  const auto lit_above = static_cast<float>(criteria.lit_above.value);
  int most = 0;

  // The threshold follows a scan band down to half of the light, and no further, where it would meet the noise.
  constexpr float deepest_band_gain = 0.5F;
  // A pixel that is this bright in the all-on frame stays above `dark_below` even in a band of half the light.
  constexpr float surely_working = 0.6F;
  for (std::size_t i = 0; i < readings.frames.size(); ++i) {
    const FrameReading& frame = readings.frames[i];
    int count = 0;
    for (int y = 0; y < all_on.rows; ++y) {
      const float unlit_below = dark_below * std::clamp(gains(static_cast<int>(i), y), deepest_band_gain, 1.0F);
      if (follows_bitmap(frame, y, unlit_below, lit_above)) continue;
      for (int x = 0; x < all_on.cols; ++x) {
        const bool told_lit = frame.told_lit(y, x) != 0;
        if (told_lit ? frame.light(y, x) >= unlit_below : frame.light(y, x) <= lit_above) continue;
        ++count;
        (told_lit ? wrong.unlit : wrong.extra)(y, x) = 255;
        if (told_lit && all_on(y, x) > surely_working) wrong.dropped(y, x) = 255;
      }
    }
    if (count > most) std::tie(most, wrong.worst_frame) = std::pair(count, i);
  }
  return wrong;
}

std::optional<Defect> find_wrong_picture(const Readings& readings, const WrongPixels& wrong, const Product& product) {
  const PatternCriteria& criteria = product.pattern;
  const int extra = cv::countNonZero(wrong.extra);
  const int dropped = cv::countNonZero(wrong.dropped);
  if (is_larger_than_product(readings.all_on().rimmed)) {
    return Defect{.code = codes::wrong_display, .detail = Message("panel_has_more_pixels")};
  }
  if (extra <= criteria.max_pixel_group) return std::nullopt;

  // No short lights a third of the panel. A picture that ignores the patterns does.
  constexpr int widespread_one_in = 3;
  const bool widespread = extra * widespread_one_in > static_cast<int>(wrong.extra.total());

  // One block may be a small cluster of shorted and dead pixels.
  constexpr int fewest_garbled_blocks = 2;
  if (dropped <= criteria.max_pixel_group && !widespread && garbled_blocks(wrong) < fewest_garbled_blocks)
    return std::nullopt;
  const cv::Mat1b all = wrong.extra | wrong.dropped;
  return wrong_display(all, explain_wrong_picture(readings, product.controller_chip)
                                .value_or(Message("pixels_ignore_patterns", cv::countNonZero(all))));
}

std::optional<Defect> find_dropped_content(const WrongPixels& wrong, const PatternCriteria& criteria) {
  const int dropped = cv::countNonZero(wrong.dropped);
  if (dropped <= criteria.max_pixel_group) return std::nullopt;
  return wrong_display(wrong.dropped, Message("pixels_stay_dark", dropped));
}

std::vector<Defect> find_shorts(const WrongPixels& wrong, const PatternCriteria& criteria) {
  std::vector<Defect> defects;
  cv::Mat1b rest = wrong.extra.clone();
  if (cv::countNonZero(rest) == 0) return defects;

  // In the weaves, two thirds of a line's pixels are at some time dark beside a lit neighbour. So a bridged line has
  // extra light in well over a quarter of its pixels.
  constexpr int shorted_one_in = 4;
  for (const Axis axis : both_axes) {
    cv::Mat1b lines = lines_as_rows(rest, axis);
    std::vector<bool> shorted(lines.rows);
    for (int i = 0; i < lines.rows; ++i) shorted[i] = cv::countNonZero(lines.row(i)) * shorted_one_in > lines.cols;
    for (const cv::Range run : runs_of(shorted)) {
      defects.push_back(line_defect(codes::pixel_short, axis, {0, run.start, lines.cols, run.size()},
                                    shorted_lines_detail(axis, run)));
      lines.rowRange(run) = 0;
    }
    rest = lines_as_rows(lines, axis);
  }
  for (const Region& region : regions_of(rest)) {
    if (std::ssize(region.pixels) > criteria.max_pixel_group) {
      defects.push_back({.code = codes::pixel_short,
                         .detail = Message("pixels_light_when_told_dark", region.pixels.size()),
                         .area = area_of(region.box)});
      continue;
    }
    for (const cv::Point pixel : region.pixels) {
      defects.push_back(pixel_defect(codes::pixel_short, pixel, Message("lights_when_told_dark")));
    }
  }
  return defects;
}

}  // namespace oledqc
