#include "patterns/checks/line_order.hpp"

#include <map>

#include <opencv2/core/hal/hal.hpp>

#include "patterns/checks/regions.hpp"

namespace oledqc {
namespace {

/// This lies above the halo on a dark pixel, and below a lit pixel in a scan band of half the light.
constexpr double drawn_lit_above = 0.35;
/// A line still matches with one pixel in sixteen wrong. Unrelated lines of a weave differ in nearly half.
constexpr int misread_one_in = 16;

/// Returns, for each line that is seen, the line of the bitmaps that it shows, or -1 if it shows none.
std::vector<int> sources_of_lines(const Readings& readings, Axis axis) {
  std::vector<cv::Mat> seen_parts;
  std::vector<cv::Mat> told_parts;

  // The station's two weaves tell all lines apart. More frames of a longer sequence would only cost time.
  constexpr int most_frames = 3;
  for (const std::size_t i : readings.roles.patterned) {
    if (seen_parts.size() == most_frames) break;
    seen_parts.push_back(lines_as_rows(cv::Mat1b((readings.frames[i].light > drawn_lit_above) & 1), axis));
    told_parts.push_back(lines_as_rows(cv::Mat1b(readings.frames[i].told_lit & 1), axis));
  }
  cv::Mat1b seen;
  cv::Mat1b told;
  cv::hconcat(seen_parts, seen);
  cv::hconcat(told_parts, told);
  std::vector<int> sources(seen.rows, -1);

  for (int line = 0; line < seen.rows; ++line) {
    int fewest = seen.cols / misread_one_in + 1;
    for (int other = 0; other < told.rows; ++other) {
      const int differences = cv::hal::normHamming(seen[line], told[other], seen.cols);
      if (differences < fewest) std::tie(fewest, sources[line]) = std::pair(differences, other);
    }
  }
  return sources;
}

Message shift_detail(int by, bool rows, ControllerChip expected) {
  // An SH1106 has 132 columns of RAM, and its modules use the middle 128.
  constexpr int sh1106_shift = 2;
  const int lines = std::abs(by);
  const char* plural = lines == 1 ? "" : "s";
  if (rows) return by > 0 ? Message("shifted_down", lines, plural) : Message("shifted_up", lines, plural);
  Message shift = by > 0 ? Message("shifted_right", lines, plural) : Message("shifted_left", lines, plural);
  if (lines == sh1106_shift) {
    const ControllerChip other = expected == ControllerChip::sh1106 ? ControllerChip::ssd1306 : ControllerChip::sh1106;
    return Message("shifted_as_on_other_controller", shift, name_of(other), traits_of(other).ram_columns);
  }
  if (lines > sh1106_shift) return Message("shifted_by_first_column", shift);
  return shift;
}

bool is_upside_down(const Readings& readings) {
  const FrameReading& frame = readings.frames[readings.roles.patterned.front()];
  cv::Mat1b turned;
  cv::flip(frame.told_lit, turned, -1);
  return cv::countNonZero(turned ^ (frame.light > drawn_lit_above)) * misread_one_in < turned.size().area();
}

}  // namespace

std::optional<Message> explain_wrong_picture(const Readings& readings, ControllerChip expected) {
  if (is_upside_down(readings)) return Message("picture_upside_down");

  // A wrong order moves at least one page of the controller's RAM, which is eight rows.
  constexpr int fewest_moved_lines = 8;
  // Nearly all moved lines must fit one explanation, but a few may be misread.
  constexpr int agreeing_tenths = 9;
  for (const Axis axis : both_axes) {
    const bool rows = axis == Axis::x;
    const std::vector<int> sources = sources_of_lines(readings, axis);
    const int count = static_cast<int>(sources.size());
    std::map<int, int> lines_by_shift;
    int moved = 0;
    int mirrored = 0;
    for (int line = 0; line < count; ++line) {
      if (sources[line] < 0 || sources[line] == line) continue;
      ++moved;
      ++lines_by_shift[(line - sources[line] + count * 3 / 2) % count - count / 2];
      mirrored += sources[line] == count - 1 - line ? 1 : 0;
    }
    if (moved < fewest_moved_lines) continue;
    const auto [shift, shifted] =
        *std::ranges::max_element(lines_by_shift, {}, [](const auto& entry) { return entry.second; });
    if (shifted * 10 >= moved * agreeing_tenths) return shift_detail(shift, rows, expected);
    if (mirrored * 10 >= moved * agreeing_tenths)
      return rows ? Message("mirrored_top_to_bottom") : Message("mirrored_left_to_right");
    return rows ? Message("rows_in_wrong_order") : Message("columns_in_wrong_order");
  }
  return std::nullopt;
}

}  // namespace oledqc
