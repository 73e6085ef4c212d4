#include "patterns/photo/sure_defects.hpp"

#include <numbers>

#include <opencv2/imgproc.hpp>

#include "patterns/checks/regions.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// A defect's pixels usually have less than this share of their light. A scan band can take half of it.
constexpr float sure_share = 1.0F / 3;

/// A line is dead when this share of its told pixels is. Glare and blur hide the others.
constexpr double dead_line_share = 0.8;

/// A defect cuts through what is drawn, so it borders on normal pixels. A letter that was never drawn does not.
constexpr int least_borders = 4;

/// Blur reaches this many pixels from a defect's rim.
constexpr int blur_reach = 2;

/// Light where the bitmap has none, beside a suspect, means that the module shows something else there.
constexpr double most_extra_per_pixel = 0.2;

/// Two colours differ when their ratios of blue to green differ by this factor.
constexpr double other_colour_factor = 2;

int count_of(const cv::Mat1b& mask) { return cv::countNonZero(mask); }

cv::Mat1b grown_by(const cv::Mat1b& mask, int pixels) {
  cv::Mat1b grown;
  cv::dilate(mask, grown, cv::Mat(), {-1, -1}, pixels);
  return grown;
}

/// What moves in from beyond the panel is dark.
cv::Mat1b moved_by(const cv::Mat1b& mask, cv::Point step) {
  const cv::Rect target = cv::Rect(step, mask.size()) & cv::Rect({}, mask.size());
  cv::Mat1b moved(mask.size(), uchar{0});
  if (!target.empty()) mask(target - step).copyTo(moved(target));
  return moved;
}

/// Counts the suspect's pixels that have a normal one within the blur's reach, in the direction of `step`. The way
/// there must be lit in the bitmap, so that both belong to one stroke.
int borders_towards(const PixelMaps& maps, const cv::Mat1b& suspect, cv::Point step) {
  cv::Mat1b reached = suspect;
  int borders = 0;
  for (int distance = 0; distance < blur_reach; ++distance) {
    reached = cv::Mat1b(moved_by(reached, step) & maps.told_lit & ~suspect);
    borders += count_of(reached & maps.normal);
    reached &= ~maps.normal;
  }
  return borders;
}

/// Counts the borders on each side of a line, and returns the lesser count.
int borders_on_either_side(const PixelMaps& maps, const cv::Mat1b& line, Axis axis) {
  return std::min(borders_towards(maps, line, step_across(axis)), borders_towards(maps, line, -step_across(axis)));
}

bool has_extra_light_beside(const PixelMaps& maps, const cv::Mat1b& suspect) {
  return count_of(maps.extra & grown_by(suspect, blur_reach)) > most_extra_per_pixel * count_of(suspect);
}

/// A grid that is a little off makes the outermost line of a block look dead.
bool is_explained_by_shift(const PixelMaps& maps, Axis axis, cv::Range lines) {
  cv::Mat1b near(maps.told_lit.size(), uchar{0});
  (axis == Axis::x ? near.rowRange(lines) : near.colRange(lines)) = 255;
  near = grown_by(near, blur_reach + 1);
  const cv::Point across = step_across(axis);
  const auto mismatches = [&](int shift) {
    return count_of((moved_by(maps.told_lit, across * shift) ^ maps.seen_lit) & near);
  };

  // A shift explains the line if it takes away more than half of the mismatches near it.
  constexpr int shift_advantage = 2;
  for (int shift = -blur_reach; shift <= blur_reach; ++shift) {
    if (shift_advantage * mismatches(shift) < mismatches(0)) return true;
  }
  return false;
}

double blue_per_green(const PixelMaps& maps, const cv::Mat1b& pixels) {
  constexpr float least_light = 0.005F;  // It is about where an 8-bit photograph's noise begins.
  return std::max(median(values_of(maps.blue, pixels)), least_light) /
         std::max(median(values_of(maps.green, pixels)), least_light);
}

/// A panel of two colours has unlit glass between them, which looks like dead rows.
bool parts_two_colours(const PixelMaps& maps, cv::Range rows) {
  if (maps.blue.empty()) return false;
  cv::Mat1b above = maps.told_lit & ~maps.dead;
  cv::Mat1b below = above.clone();
  above.rowRange(rows.start, above.rows) = 0;
  below.rowRange(0, rows.end) = 0;
  if (count_of(above) == 0 || count_of(below) == 0) return false;
  return std::abs(std::log(blue_per_green(maps, above) / blue_per_green(maps, below))) > std::log(other_colour_factor);
}

/// The panel lights its rows in turn, so a short exposure misses several neighbouring ones. Rows are dead only if
/// normal rows above and below them leave no room for such a band.
bool may_be_scan_band(const PixelMaps& maps, cv::Range rows, const PatternCriteria& criteria) {
  // The search passes over blank rows, as many as usually part two lines of small text.
  constexpr int rows_between_lines_of_text = 3;

  // Blur keeps many pixels of thin strokes from reading as normal, so a third of them must do.
  constexpr int normal_one_in = 3;
  const auto has_normal_row_from = [&](int first, int step) {
    for (int skipped = 0; skipped <= rows_between_lines_of_text; ++skipped) {
      const int row = first + skipped * step;
      if (row < 0 || row >= maps.told_lit.rows) return false;
      const int told = count_of(maps.told_lit.row(row));
      if (told != 0) return normal_one_in * count_of(maps.normal.row(row)) > told;
    }
    return false;
  };
  return rows.size() > criteria.max_line_thickness || !has_normal_row_from(rows.start - 1, -1) ||
         !has_normal_row_from(rows.end, 1);
}

/// `suspect` holds the dead pixels of the neighbouring `lines`, which run along `axis`.
bool are_surely_dead(const PixelMaps& maps, const cv::Mat1b& suspect, Axis axis, cv::Range lines,
                     const PatternCriteria& criteria) {
  // No stroke of a small font has this many pixels in one line, so they need no border with normal ones.
  constexpr int longer_than_a_letter = 32;
  const int pixels = count_of(suspect);
  if (pixels < criteria.min_line_length * lines.size()) return false;
  if (axis == Axis::x && (may_be_scan_band(maps, lines, criteria) || parts_two_colours(maps, lines))) {
    return false;
  }
  const bool cuts_the_picture =
      lines.size() > criteria.max_line_thickness
          ? borders_on_either_side(maps, suspect, axis) >= criteria.min_line_length
          : count_of(maps.normal & grown_by(suspect, 1)) >= least_borders || pixels >= longer_than_a_letter;

  // A line with half as many dim pixels again beside it belongs to a patch or a band.
  constexpr int surroundings_one_in = 2;
  const bool is_part_of_more =
      surroundings_one_in * count_of(maps.dim & ~suspect & grown_by(suspect, blur_reach)) > pixels;
  return cuts_the_picture && !is_part_of_more && median(values_of(maps.strongest_share, suspect)) < sure_share &&
         !has_extra_light_beside(maps, suspect) && !is_explained_by_shift(maps, axis, lines);
}

void take_dead_lines(const PixelMaps& maps, Axis axis, const PatternCriteria& criteria, SureDefects& found) {
  const cv::Mat1b told = lines_as_rows(maps.told_lit, axis);
  const cv::Mat1b dead = lines_as_rows(maps.dead, axis);
  const cv::Mat1f share = lines_as_rows(maps.strongest_share, axis);
  std::vector<bool> is_dead(told.rows);
  for (int i = 0; i < told.rows; ++i) {
    is_dead[i] = count_of(dead.row(i)) > 0 && count_of(dead.row(i)) >= dead_line_share * count_of(told.row(i));
  }
  for (const cv::Range lines : runs_of(is_dead)) {
    cv::Mat1b suspect(told.size(), uchar{0});
    dead.rowRange(lines).copyTo(suspect.rowRange(lines));
    suspect = lines_as_rows(suspect, axis);
    if (!are_surely_dead(maps, suspect, axis, lines, criteria)) continue;
    found.pixels |= suspect;
    for (int i = lines.start; i < lines.end; ++i) {
      found.defects.push_back(
          line_defect(codes::missing_line, axis, {0, i, told.cols, 1},
                      Message("at_brightness", as_percent(median(values_of(share.row(i), dead.row(i)))))));
    }
  }
}

/// Tells whether the patch still gives light, but of another colour. No scan band, shadow or misplaced grid does that.
bool is_discoloured(const PixelMaps& maps, const cv::Mat1b& patch) {
  // Less green than this may be only light from the neighbours, whose colour says nothing about the patch.
  constexpr float least_green_share = 0.1F;
  if (maps.blue.empty()) return false;
  const float dark = median(values_of(maps.green, ~maps.told_lit & grown_by(patch, 2 * blur_reach)));
  const float green = median(values_of(maps.green, patch));
  return green - std::min(dark, green) > least_green_share * median(values_of(maps.green, maps.normal)) &&
         blue_per_green(maps, maps.normal) > other_colour_factor * blue_per_green(maps, patch);
}

/// Tells whether a straight band across the whole panel could have made the patch, which it cannot if normal pixels lie
/// in it. A rolling shutter slants a scan band, and a wire in front of the glass may lie at any angle.
bool fits_in_a_band(const std::vector<cv::Point>& patch, const std::vector<cv::Point>& normal, int steepest_degrees) {
  // This share of the patch is ignored on each side, so that a stray pixel does not widen the band.
  constexpr double ragged_rim = 0.05;
  // A band's soft edges hold some normal pixels. In doubt it is a band, since that fails no module.
  constexpr double most_normal_per_pixel = 0.3;
  constexpr float half_pixel = 0.5F;
  for (int degrees = -steepest_degrees; degrees <= steepest_degrees; ++degrees) {
    const double angle = degrees * std::numbers::pi / 180;
    const cv::Point2d across(std::sin(angle), std::cos(angle));
    std::vector<float> places;
    places.reserve(patch.size());
    for (const cv::Point pixel : patch) places.push_back(static_cast<float>(across.dot(pixel)));
    const float from = quantile(places, ragged_rim) - half_pixel / 2;
    const float to = quantile(places, 1 - ragged_rim) + half_pixel / 2;
    const auto inside = std::ranges::count_if(
        normal, [&](cv::Point pixel) { return across.dot(pixel) > from && across.dot(pixel) < to; });
    if (static_cast<double>(inside) <= most_normal_per_pixel * static_cast<double>(patch.size())) return true;
  }
  return false;
}

/// A damaged area is dark throughout. Among the strokes that one letter has and another lacks, some pixels light.
bool is_solid(const PixelMaps& maps, const std::vector<cv::Point>& patch) {
  // The hull of a ragged patch takes in a few normal pixels.
  constexpr double most_normal_per_pixel = 0.1;
  std::vector<cv::Point> hull;
  cv::convexHull(patch, hull);
  cv::Mat1b covered(maps.normal.size(), uchar{0});
  cv::fillConvexPoly(covered, hull, 255);
  return count_of(covered & maps.normal) <= most_normal_per_pixel * static_cast<double>(patch.size());
}

bool is_thin_strokes(const cv::Mat1b& patch) {
  cv::Mat1b core;
  cv::erode(patch, core, cv::Mat(), {-1, -1}, 1, cv::BORDER_CONSTANT, 0);
  return count_of(core) == 0;
}

/// A patch over text leaves stumps of strokes in several places. A letter that only the bitmap has may touch the rest
/// of the picture too, but seldom more than twice.
bool is_cut_out_of_strokes(const PixelMaps& maps, const cv::Mat1b& patch) {
  constexpr std::size_t least_stumps = 4;
  return regions_of(maps.normal & grown_by(patch, 1)).size() >= least_stumps;
}

/// Returns the direction in which a box is a piece of a line, if it is one.
std::optional<Axis> line_axis_of(cv::Rect box, const PatternCriteria& criteria) {
  if (std::min(box.width, box.height) > criteria.max_line_thickness) return std::nullopt;
  return box.width > box.height ? Axis::x : Axis::y;
}

bool is_sure_patch(const PixelMaps& maps, const cv::Mat1b& patch, const std::vector<cv::Point>& pixels,
                   const PatternCriteria& criteria) {
  constexpr int any_angle = 90;
  if (median(values_of(maps.weakest_share, patch)) >= sure_share || has_extra_light_beside(maps, patch)) return false;
  if (median(values_of(maps.level, patch)) >= sure_share) return false;
  std::vector<cv::Point> normal;
  cv::findNonZero(maps.normal, normal);
  if (const auto axis = line_axis_of(cv::boundingRect(pixels), criteria)) {
    // A piece of a line counts only with normal pixels on either side.
    return borders_on_either_side(maps, patch, *axis) >= criteria.min_line_length &&
           median(values_of(maps.strongest_share, patch)) < sure_share && !fits_in_a_band(pixels, normal, any_angle);
  }
  int borders = 0;
  for (const Axis axis : both_axes) {
    borders += borders_towards(maps, patch, step_along(axis)) + borders_towards(maps, patch, -step_along(axis));
  }
  if (borders < least_borders) return false;
  // The yellow rows of a two-colour panel are the only band that has another colour.
  if (is_discoloured(maps, patch)) return !fits_in_a_band(pixels, normal, 0);
  if (is_thin_strokes(patch) && !is_cut_out_of_strokes(maps, patch)) return false;
  return is_solid(maps, pixels) && !fits_in_a_band(pixels, normal, any_angle);
}

void take_dim_patches(const PixelMaps& maps, const PatternCriteria& criteria, SureDefects& found) {
  // A speck of dust covers a few pixels, so a patch must be twice as large as a group of darker pixels.
  const int least_pixels = std::max(2 * criteria.max_pixel_group, criteria.min_line_length);
  const cv::Mat1b dim = maps.dim & ~found.pixels;
  // A patch that lies over text is one patch, although the bitmap lights only some of its pixels.
  for (const Region& region : regions_of(dim | (grown_by(dim, blur_reach) & ~maps.told_lit))) {
    std::vector<cv::Point> pixels;
    std::ranges::copy_if(region.pixels, std::back_inserter(pixels), [&](cv::Point pixel) { return dim(pixel) != 0; });
    if (std::ssize(pixels) < least_pixels) continue;
    cv::Mat1b patch(dim.size(), uchar{0});
    for (const cv::Point pixel : pixels) patch(pixel) = 255;
    if (!is_sure_patch(maps, patch, pixels, criteria)) continue;
    found.pixels |= patch;
    const cv::Rect box = cv::boundingRect(pixels);
    const std::vector<float> shares = values_of(maps.weakest_share, patch);
    if (const auto axis = line_axis_of(box, criteria)) {
      found.defects.push_back(line_defect(codes::missing_line, *axis,
                                          axis == Axis::x ? box : cv::Rect(box.y, box.x, box.height, box.width),
                                          Message("pixels_at_brightness", pixels.size(), as_percent(median(shares)))));
    } else {
      const std::string worst = as_percent(std::ranges::min(shares));
      found.defects.push_back({.code = codes::un_uniform,
                               .detail = is_discoloured(maps, patch)
                                             ? Message("discoloured_pixels", pixels.size(), worst)
                                             : Message("dim_pixels", pixels.size(), "s", worst),
                               .area = area_of(box)});
    }
  }
}

}  // namespace

SureDefects find_sure_defects(const PixelMaps& maps, const PatternCriteria& criteria) {
  SureDefects found{.pixels = cv::Mat1b(maps.told_lit.size(), uchar{0})};
  for (const Axis axis : both_axes) take_dead_lines(maps, axis, criteria, found);
  take_dim_patches(maps, criteria, found);
  return found;
}

}  // namespace oledqc
