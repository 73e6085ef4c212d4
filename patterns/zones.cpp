#include "patterns/zones.hpp"

#include "patterns/images/image_file.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// A gap counts as lit in the all-on frame, so that the frame stays plain. The search takes it for dead rows.
Bitmap bitmap_of_face(const Bitmap& bitmap, const Glass& glass) {
  Bitmap face(glass.columns, glass.face().rows, bitmap.lit_count() == bitmap.size());
  for (int y = 0; y < glass.rows; ++y) {
    for (int x = 0; x < glass.columns; ++x) face.set(x, glass.face_row(y), bitmap.lit(x, y));
  }
  return face;
}

void level_zones(Readings& readings, const Glass& glass, const PatternCriteria& criteria) {
  std::vector<float> levels;
  for (const Zone& zone : glass.zones)
    levels.push_back(lit_level(readings.all_on().light.rowRange(zone.first_row, zone.first_row + zone.rows)));
  const auto least_level = static_cast<float>(criteria.zone_share.value * std::ranges::max(levels));
  for (std::size_t i = 0; i < levels.size() && least_level > 0; ++i) {
    const Zone& zone = glass.zones[i];
    for (FrameReading& frame : readings.frames)
      frame.light.rowRange(zone.first_row, zone.first_row + zone.rows) /= std::max(levels[i], least_level);
  }
}

std::vector<Defect> with_rows_moved(std::vector<Defect> defects, const std::function<int(int)>& moved) {
  for (Defect& defect : defects) {
    if (!defect.area) continue;
    const int last = moved(defect.area->row + defect.area->rows - 1);
    defect.area->row = moved(defect.area->row);
    defect.area->rows = last - defect.area->row + 1;
  }
  return defects;
}

}  // namespace

Face::Face(const Capture& capture) : original_(capture), roles_(roles_of(capture.frames)) {
  const Glass& glass = capture.product.glass;
  if (glass.zones.empty()) return;
  with_gaps_.emplace(capture).product.glass = glass.face();
  for (std::size_t i = 0; i < capture.frames.size(); ++i) {
    with_gaps_->frames[i].bitmap = bitmap_of_face(capture.frames[i].bitmap, glass);
    roles_.told_lit[i] = to_mat(with_gaps_->frames[i].bitmap);
  }
}

cv::Mat without_gaps(const cv::Mat& map, const Glass& glass, int rim) {
  if (glass.zones.empty()) return map;
  cv::Mat closed(glass.rows + 2 * rim, map.cols, map.type());
  for (int y = 0; y < closed.rows; ++y) map.row(glass.face_row(y - rim) + rim).copyTo(closed.row(y));
  return closed;
}

cv::Mat with_gaps(const cv::Mat& map, const Glass& glass, double value) {
  if (glass.zones.empty() || map.empty()) return map;
  cv::Mat face(glass.face().rows, map.cols, map.type(), cv::Scalar::all(value));
  for (int y = 0; y < map.rows; ++y) map.row(y).copyTo(face.row(glass.face_row(y)));
  return face;
}

void close_gaps(Readings& readings, const Glass& glass, const PatternCriteria& criteria) {
  if (glass.zones.empty()) return;
  const auto close = [&](auto& map) { map = without_gaps(map, glass); };
  for (FrameReading& frame : readings.frames) {
    close(frame.told_lit);
    close(frame.clipped);
    frame.rimmed = without_gaps(frame.rimmed, glass, 1);
    frame.light = frame.rimmed(cv::Rect(1, 1, glass.columns, glass.rows));
  }
  std::ranges::for_each(readings.roles.told_lit, close);
  close(readings.field);
  close(readings.ambient);
  close(readings.all_on_seen);
  level_zones(readings, glass, criteria);
}

std::vector<Defect> on_face(std::vector<Defect> defects, const Glass& glass) {
  return with_rows_moved(std::move(defects), [&](int row) { return glass.face_row(row); });
}

std::vector<Defect> on_panel(std::vector<Defect> defects, const Glass& glass) {
  return with_rows_moved(std::move(defects), [&](int row) { return glass.row_at(row); });
}

}  // namespace oledqc
