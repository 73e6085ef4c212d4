#include "patterns/frame_roles.hpp"

#include <set>

#include "patterns/images/image_file.hpp"

namespace oledqc {
namespace {

std::size_t different_rows(const cv::Mat1b& bitmap) {
  std::set<std::string_view> rows;
  for (int y = 0; y < bitmap.rows; ++y) rows.emplace(bitmap.ptr<char>(y), bitmap.cols);
  return rows.size();
}

void check_coverage(const std::vector<cv::Mat1b>& bitmaps) {
  const cv::Size size = bitmaps.front().size();
  cv::Mat1b always_lit(size, 255);
  cv::Mat1b rows_differ(size.height - 1, size.width, uchar{0});
  cv::Mat1b columns_differ(size.height, size.width - 1, uchar{0});
  for (const cv::Mat1b& bitmap : bitmaps) {
    always_lit &= bitmap;
    rows_differ |= bitmap.rowRange(1, size.height) ^ bitmap.rowRange(0, size.height - 1);
    columns_differ |= bitmap.colRange(1, size.width) ^ bitmap.colRange(0, size.width - 1);
  }
  cv::reduce(rows_differ, rows_differ, 1, cv::REDUCE_MAX);
  cv::reduce(columns_differ, columns_differ, 0, cv::REDUCE_MAX);
  if (cv::countNonZero(always_lit) != 0) throw BenchError(Message("sequence_never_darkens_pixels"));
  if (cv::countNonZero(rows_differ == 0) + cv::countNonZero(columns_differ == 0) != 0) {
    throw BenchError(Message("sequence_never_separates_lines"));
  }
}

}  // namespace

FrameRoles roles_of(const std::vector<Frame>& frames) {
  FrameRoles roles;
  std::optional<std::size_t> all_on;
  std::vector<std::pair<std::size_t, std::size_t>> irregularity;
  for (std::size_t i = 0; i < frames.size(); ++i) {
    const Bitmap& bitmap = frames[i].bitmap;
    const cv::Mat1b& mat = roles.told_lit.emplace_back(to_mat(bitmap));
    const int lit = cv::countNonZero(mat);
    irregularity.emplace_back(different_rows(mat), std::min(lit, bitmap.size() - lit));
    if (lit == 0) {
      roles.all_off = i;
    } else if (lit < bitmap.size()) {
      roles.patterned.push_back(i);
    } else if (!all_on || frames[i].exposure_ms > frames[*all_on].exposure_ms) {
      all_on = i;
    }
  }
  if (!all_on) {
    throw BenchError(Message("sequence_lacks_all_on"));
  }
  roles.all_on = *all_on;
  check_coverage(roles.told_lit);
  std::ranges::stable_sort(roles.patterned, std::greater{}, [&](std::size_t i) { return irregularity[i]; });
  return roles;
}

}  // namespace oledqc
