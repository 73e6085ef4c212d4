#include "patterns/checks/brightness_defects.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/checks/regions.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// A line or a pixel is faulty by itself only if it is this much darker than what lies beside it. Good pixels differ
/// by less, and so do the steps of a patch that fades out.
constexpr float sharp_step = 0.17F;

/// Below this, a line is dead, whatever lies beside it.
constexpr float dead_below = 0.2F;

Message at_level(float level) { return Message("at_brightness", as_percent(level)); }

Message uneven_area_detail(std::size_t pixels, bool is_bright, float worst) {
  const char* plural = pixels == 1 ? "" : "s";
  return is_bright ? Message("bright_pixels", pixels, plural, as_percent(worst))
                   : Message("dim_pixels", pixels, plural, as_percent(worst));
}

/// Tells whether a run of dim lines is the deepest part of a patch or a slope, which fades out sideways.
bool fades_out(cv::Range run, const std::vector<float>& levels, Thresholds thresholds,
               const PatternCriteria& criteria) {
  const bool is_at_edge = run.start == 0 || run.end == std::ssize(levels);
  const auto [darkest, brightest] = std::minmax_element(levels.begin() + run.start, levels.begin() + run.end);
  if ((is_at_edge || run.size() > criteria.max_line_thickness) && *brightest - *darkest > sharp_step / 2) return true;

  // Panels do fade towards their edges, so a line there must have a neighbour that is nearer to normal.
  const float normal_above = is_at_edge ? (1 + thresholds.limit) / 2 : thresholds.fringe;
  const auto fades_into = [&](int line, int own) {
    if (line < 0 || line == std::ssize(levels) || levels[line] < dead_below) return false;
    return levels[line] < normal_above || levels[line] - levels[own] < sharp_step;
  };
  return fades_into(run.start - 1, run.start) || fades_into(run.end, run.end - 1);
}

/// Reports whole dark lines, going by the pixels that are not yet `taken`. It returns the lines that are dark only as a
/// part of an area.
cv::Mat1b take_whole_lines(const cv::Mat1f& lines, Axis axis, const PatternCriteria& criteria, const cv::Mat1b& taken,
                           std::vector<Defect>& defects) {
  // Noise lifts a few pixels of a dim line above the fringe, so a line is whole without them.
  constexpr double whole_line_share = 0.9;
  const Thresholds thresholds(criteria.dim_below);
  std::vector<float> levels(lines.rows);
  std::vector<bool> dead(lines.rows);
  std::vector<bool> dim(lines.rows);
  for (int i = 0; i < lines.rows; ++i) {
    const std::vector<float> pixels = values_of(lines.row(i), ~taken.row(i));
    const auto low = std::ranges::count_if(pixels, [&](float value) { return value < thresholds.fringe; });
    levels[i] = median(pixels, 1);
    const bool is_dark = levels[i] < thresholds.limit &&
                         static_cast<double>(low) >= whole_line_share * static_cast<double>(pixels.size());
    (levels[i] < dead_below ? dead : dim)[i] = is_dark;
  }
  cv::Mat1b of_an_area(lines.size(), 0);
  const auto decide = [&](cv::Range run, bool is_of_an_area) {
    if (is_of_an_area) of_an_area.rowRange(run) = 255;
    for (int i = run.start; i < run.end && !is_of_an_area; ++i)
      defects.push_back(line_defect(codes::missing_line, axis, {0, i, lines.cols, 1}, at_level(levels[i])));
  };
  for (const cv::Range run : runs_of(dead)) {
    const auto sinks_from = [&](int line, int own) {
      return line >= 0 && line < lines.rows && levels[line] - levels[own] < sharp_step;
    };
    decide(run, sinks_from(run.start - 1, run.start) || sinks_from(run.end, run.end - 1));
  }
  for (const cv::Range run : runs_of(dim)) decide(run, fades_out(run, levels, thresholds, criteria));
  return of_an_area;
}

/// Reports the dim stretches of a line that have normal pixels, or the panel's edge, on either side.
void take_line_pieces(const cv::Mat1f& lines, Axis axis, const PatternCriteria& criteria, const cv::Mat1b& by_an_area,
                      std::vector<Defect>& defects) {
  const Thresholds thresholds(criteria.dim_below);
  const cv::Mat1b dim = lines < thresholds.fringe;
  const auto is_thin = [&](int line, int x) {
    int first = line;
    int end = line;
    while (end < dim.rows && dim(end, x) != 0) ++end;
    while (first > 0 && dim(first - 1, x) != 0) --first;
    const auto stands_out_from = [&](int other) {
      return other < 0 || other == dim.rows || lines(other, x) - lines(line, x) > sharp_step;
    };
    return end - first <= criteria.max_line_thickness && stands_out_from(first - 1) && stands_out_from(end);
  };

  // The thin tip of an area is no line, so three quarters of a stretch must be thin.
  constexpr int thin_quarters = 3;
  for (int i = 0; i < lines.rows; ++i) {
    for (const cv::Range run : runs_of(std::vector<bool>(dim[i], dim[i] + dim.cols))) {
      int thin = 0;
      for (int x = run.start; x < run.end; ++x) thin += is_thin(i, x) && lines(i, x) < thresholds.limit ? 1 : 0;
      if (thin < criteria.min_line_length || thin * 4 < run.size() * thin_quarters) continue;
      const cv::Rect box(run.start, i, run.size(), 1);
      if (cv::countNonZero(by_an_area(box)) != 0) continue;
      defects.push_back(
          line_defect(codes::missing_line, axis, box,
                      Message("pixels_at_brightness", run.size(), as_percent(median(values_of(lines(box)))))));
    }
  }
}

/// Reports the small groups of pixels that are clearly darker than what lies round them.
void take_darker_pixels(const cv::Mat1f& map, const PatternCriteria& criteria, std::vector<Defect>& defects) {
  const Thresholds thresholds(criteria.dim_below);
  const cv::Mat1b failing = map < thresholds.limit;
  const bool has_area = cv::countNonZero(failing) > criteria.max_pixel_group;
  const std::vector<Region> groups = regions_of(failing);
  cv::Mat1b near_an_area(map.size(), 0);
  for (const Region& group : groups) {
    if (std::ssize(group.pixels) <= criteria.max_pixel_group) continue;
    for (const cv::Point pixel : group.pixels) near_an_area(pixel) = 255;
  }

  // What lies within three pixels of an area is a part of it, as a dot is of a letter that has burnt in.
  constexpr int reach = 7;
  cv::dilate(near_an_area, near_an_area, cv::Mat1b(reach, reach, 1));
  for (const Region& group : groups) {
    if (cv::countNonZero(near_an_area(group.box)) != 0) continue;
    const cv::Rect around =
        cv::Rect(group.box.tl() - cv::Point(1, 1), group.box.br() + cv::Point(1, 1)) & cv::Rect({}, map.size());
    const float beside = median(values_of(map(around), ~failing(around)));
    const float worst = map(std::ranges::min(group.pixels, {}, [&](cv::Point at) { return map(at); }));

    // At the ragged rim of an area, noise alone pushes pixels under the limit. They must be twice as far down there.
    const float least_step = has_area && beside < 1 - sharp_step / 2 ? 2 * sharp_step : sharp_step;
    if (beside - worst < least_step) continue;
    for (const cv::Point pixel : group.pixels)
      defects.push_back(pixel_defect(codes::darker_pixel, pixel, at_level(map(pixel))));
  }
}

/// `map` is the brightness for dark areas, and its inverse for bright ones.
void take_areas(const cv::Mat1f& map, bool inverse, const PatternCriteria& criteria, std::vector<Defect>& defects) {
  const Thresholds thresholds(criteria.dim_below);
  if (cv::countNonZero(map < thresholds.limit) == 0) return;
  for (const Region& region : regions_of(map < thresholds.fringe)) {
    const auto failing = std::ranges::count_if(region.pixels, [&](cv::Point at) { return map(at) < thresholds.limit; });
    if (failing == 0) continue;
    const float worst = map(std::ranges::min(region.pixels, {}, [&](cv::Point at) { return map(at); }));
    defects.push_back({.code = codes::un_uniform,
                       .detail = uneven_area_detail(failing, inverse, inverse ? 1 / worst : worst),
                       .area = area_of(region.box)});
  }
}

/// Finds the dark defects. Each kind takes its pixels out of the map, so that they go to no other.
void take_dark_defects(cv::Mat1f rest, const PatternCriteria& criteria, std::vector<Defect>& defects) {
  cv::Mat1b taken(rest.size(), 0);
  const auto take_out = [&] {
    for (const Defect& defect : defects) taken(box_of(defect.area.value())) = 255;
    rest.setTo(1, taken);
  };
  cv::Mat1b by_an_area(rest.size(), 0);
  for (const Axis axis : both_axes) {
    by_an_area |= lines_as_rows(
        take_whole_lines(lines_as_rows(rest, axis), axis, criteria, lines_as_rows(taken, axis), defects), axis);
    take_out();
  }
  cv::dilate(by_an_area, by_an_area, cv::Mat());
  for (const Axis axis : both_axes) {
    take_line_pieces(lines_as_rows(rest, axis), axis, criteria, lines_as_rows(by_an_area, axis), defects);
    take_out();
  }
  take_darker_pixels(rest, criteria, defects);
  take_out();
  take_areas(rest, false, criteria, defects);
}

}  // namespace

std::vector<Defect> find_brightness_defects(const cv::Mat1f& brightness, const PatternCriteria& criteria) {
  std::vector<Defect> defects;
  if (cv::countNonZero(brightness < criteria.dim_below.value) != 0)
    take_dark_defects(brightness.clone(), criteria, defects);
  take_areas(cv::Mat1f(1 / cv::max(brightness, 1.0)), true, criteria, defects);
  return defects;
}

}  // namespace oledqc
