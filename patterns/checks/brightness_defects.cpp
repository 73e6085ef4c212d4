#include "patterns/checks/brightness_defects.hpp"

#include "patterns/checks/regions.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// With the usual limit of 70 %, the fringe lies at 80 %: clear of both the limit and the spread of good pixels.
constexpr int fringe_divisor = 3;

/// Only what passes `limit` is a defect. Its extent is traced at `fringe`, a third of the way back to normal,
/// so that noise does not break the rim of one patch into many darker pixels.
struct Thresholds {
  float limit;
  float fringe;
  explicit Thresholds(const PatternCriteria& criteria)
      : limit(static_cast<float>(criteria.dim_below.value)), fringe(limit + (1 - limit) / fringe_divisor) {}
};

Message at_level(float level) { return Message("at_brightness", as_percent(level)); }

Message uneven_area_detail(std::size_t pixels, bool is_bright, float worst) {
  const char* plural = pixels == 1 ? "" : "s";
  return is_bright ? Message("bright_pixels", pixels, plural, as_percent(worst))
                   : Message("dim_pixels", pixels, plural, as_percent(worst));
}

double share_below(const cv::Mat1f& map, float threshold) {
  const auto below = std::count_if(map.begin(), map.end(), [&](float value) { return value < threshold; });
  return static_cast<double>(below) / static_cast<double>(map.total());
}

/// Reports whole dark lines, and makes them normal in `lines`. A patch that spans a narrow panel darkens whole columns
/// too, but it fades out sideways.
void take_whole_lines(cv::Mat1f& lines, Axis axis, Thresholds thresholds, std::vector<Defect>& defects) {
  std::vector<bool> dark(lines.rows);

  // Noise lifts a few pixels of a dim line above the fringe, so a line is whole without them.
  constexpr double whole_line_share = 0.9;
  // A line is as dark as the majority of its pixels.
  constexpr double most_of_a_line = 0.5;
  for (int i = 0; i < lines.rows; ++i) {
    dark[i] = share_below(lines.row(i), thresholds.fringe) >= whole_line_share &&
              share_below(lines.row(i), thresholds.limit) > most_of_a_line;
  }

  // One or two lines are too thin to be a patch, whatever lies beside them.
  constexpr int thickest_line = 2;
  for (const cv::Range run : runs_of(dark)) {
    const auto fades_into = [&](int line) {
      return line >= 0 && line < lines.rows && share_below(lines.row(line), thresholds.fringe) > most_of_a_line;
    };
    if (run.size() > thickest_line && (fades_into(run.start - 1) || fades_into(run.end))) continue;
    for (int i = run.start; i < run.end; ++i) {
      defects.push_back(
          line_defect(codes::missing_line, axis, {0, i, lines.cols, 1}, at_level(median(values_of(lines.row(i))))));
    }
    lines.rowRange(run) = 1;
  }
}

/// Reports the dim stretches of a line that have normal pixels, or the panel's edge, on either side.
void take_line_pieces(cv::Mat1f& lines, Axis axis, const PatternCriteria& criteria, std::vector<Defect>& defects) {
  const Thresholds thresholds(criteria);
  const cv::Mat1b dim = lines < thresholds.fringe;
  const auto is_thin = [&](int line, int x) {
    int first = line;
    int end = line;
    while (end < dim.rows && dim(end, x) != 0) ++end;
    while (end > line && first > 0 && dim(first - 1, x) != 0) --first;
    return end > line && end - first <= criteria.max_line_thickness;
  };
  for (int i = 0; i < lines.rows; ++i) {
    std::vector<bool> on_line(lines.cols);
    for (int x = 0; x < lines.cols; ++x) on_line[x] = dim(i, x) != 0;
    for (const cv::Range run : runs_of(on_line)) {
      int thin = 0;
      for (int x = run.start; x < run.end; ++x) thin += is_thin(i, x) && lines(i, x) < thresholds.limit ? 1 : 0;
      if (thin < criteria.min_line_length) continue;
      const cv::Rect box(run.start, i, run.size(), 1);
      defects.push_back(
          line_defect(codes::missing_line, axis, box,
                      Message("pixels_at_brightness", run.size(), as_percent(median(values_of(lines(box)))))));
      lines(box) = 1;
    }
  }
}

/// `map` is the brightness for dark areas, and its inverse for bright ones.
void take_areas(const cv::Mat1f& map, bool inverse, const PatternCriteria& criteria, std::vector<Defect>& defects) {
  const Thresholds thresholds(criteria);

  // A few failing pixels within a much larger fringe are the deepest part of a patch, and not darker pixels.
  constexpr int fringe_growth = 3;
  for (const Region& region : regions_of(map < thresholds.fringe)) {
    std::vector<cv::Point> failing;
    std::ranges::copy_if(region.pixels, std::back_inserter(failing),
                         [&](cv::Point p) { return map(p) < thresholds.limit; });
    if (failing.empty()) continue;
    if (!inverse && std::ssize(failing) <= criteria.max_pixel_group &&
        std::ssize(region.pixels) <= fringe_growth * criteria.max_pixel_group) {
      for (const cv::Point pixel : failing)
        defects.push_back(pixel_defect(codes::darker_pixel, pixel, at_level(map(pixel))));
      continue;
    }
    const float worst = map(*std::ranges::min_element(failing, {}, [&](cv::Point p) { return map(p); }));
    defects.push_back({.code = codes::un_uniform,
                       .detail = uneven_area_detail(failing.size(), inverse, inverse ? 1 / worst : worst),
                       .area = area_of(region.box)});
  }
}

}  // namespace

std::vector<Defect> find_brightness_defects(const cv::Mat1f& brightness, const PatternCriteria& criteria) {
  const Thresholds thresholds(criteria);
  std::vector<Defect> defects;
  cv::Mat1f rest = brightness;
  if (cv::countNonZero(rest < thresholds.limit) != 0) {
    for (const bool whole : {true, false}) {
      for (const Axis axis : both_axes) {
        cv::Mat1f lines = lines_as_rows(rest, axis);
        whole ? take_whole_lines(lines, axis, thresholds, defects) : take_line_pieces(lines, axis, criteria, defects);
        rest = lines_as_rows(lines, axis);
      }
    }
    take_areas(rest, false, criteria, defects);
  }
  take_areas(cv::Mat1f(1 / cv::max(brightness, 1.0)), true, criteria, defects);
  return defects;
}

}  // namespace oledqc
