#include "patterns/checks/lapsed_lines.hpp"

#include "patterns/checks/regions.hpp"

namespace oledqc {
namespace {

/// Tells, for each line along `axis`, whether it is dark in this frame although its pixels light in another.
std::vector<bool> lapses_in(const FrameReading& frame, const cv::Mat1b& works, Axis axis) {
  // Even a deep scan band or a bridge leaves a pixel half of its light.
  constexpr double dark_below = 0.25;
  const cv::Mat1b expected = lines_as_rows(cv::Mat1b(works & frame.told_lit), axis);
  const cv::Mat1b dark = expected & lines_as_rows(cv::Mat1b(frame.light < dark_below), axis);

  // A weave lights at least a quarter of any line, and noise may lift one of its dark pixels in ten.
  constexpr int expected_one_in = 4;
  constexpr int dark_tenths = 9;
  std::vector<bool> lapses(expected.rows);
  for (int i = 0; i < expected.rows; ++i) {
    const int count = cv::countNonZero(expected.row(i));
    lapses[i] = count * expected_one_in >= expected.cols && cv::countNonZero(dark.row(i)) * 10 >= count * dark_tenths;
  }
  return lapses;
}

/// A scan that the exposure cuts short misses a band of rows, or other rows in each frame. Dead RAM drops a whole page.
bool are_loose_contacts(const std::vector<std::vector<bool>>& by_frame, Axis axis, const PatternCriteria& criteria) {
  std::vector<cv::Range> first;
  for (const std::vector<bool>& lapses : by_frame) {
    const std::vector<cv::Range> runs = runs_of(lapses);
    if (std::ranges::any_of(runs, [&](cv::Range run) { return run.size() > criteria.max_line_thickness; }))
      return false;
    if (first.empty()) first = runs;
    if (axis == Axis::x && !runs.empty() && runs != first) return false;
  }
  return true;
}

}  // namespace

std::vector<Defect> take_lapsed_lines(Readings& readings, bool scan_may_miss_rows, const PatternCriteria& criteria) {
  cv::Mat1f best(readings.field.size(), 0.0F);
  for (const FrameReading& frame : readings.frames) cv::Mat1f(cv::max(best, frame.light)).copyTo(best, frame.told_lit);

  // A pixel this bright in one frame is well above the dark ones in any other.
  constexpr double surely_working = 0.6;
  const cv::Mat1b works = best > surely_working;
  std::vector<Defect> defects;
  for (const Axis axis : both_axes) {
    std::vector<std::vector<bool>> by_frame;
    for (const FrameReading& frame : readings.frames) by_frame.push_back(lapses_in(frame, works, axis));
    if ((axis == Axis::x && scan_may_miss_rows) || !are_loose_contacts(by_frame, axis, criteria)) continue;
    const int length = axis == Axis::x ? best.cols : best.rows;
    for (int line = 0; line < std::ssize(by_frame.front()); ++line) {
      std::optional<Defect> defect;
      for (std::size_t i = 0; i < by_frame.size(); ++i) {
        if (!by_frame[i][line]) continue;
        FrameReading& frame = readings.frames[i];
        defect = line_defect(codes::missing_line, axis, {0, line, length, 1},
                             Message("line_dark_in_one_frame", in_quotes(frame.name)));
        const cv::Rect box = box_of(*defect->area);
        best(box).copyTo(frame.light(box), frame.told_lit(box));
      }
      if (defect) defects.push_back(*defect);
    }
  }
  return defects;
}

}  // namespace oledqc
