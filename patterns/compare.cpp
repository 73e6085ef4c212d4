#include "patterns/compare.hpp"

#include <opencv2/imgproc.hpp>

#include "base/errors.hpp"
#include "patterns/images/image_file.hpp"
#include "patterns/photo/stray_light.hpp"
#include "patterns/photo/two_colours.hpp"
#include "patterns/photometry/sampler.hpp"
#include "patterns/photometry/statistics.hpp"
#include "patterns/registration/corner_search.hpp"
#include "patterns/registration/refine.hpp"

namespace oledqc {
namespace {

void check_corners(const std::array<cv::Point2d, 4>& corners, cv::Size photo, cv::Size cells) {
  // A corner may lie this share of the photograph's size beyond its border. One further out is a mistake in the
  // numbers.
  constexpr double overhang = 0.2;
  constexpr double span_with_overhang = 1.4;
  const cv::Rect2d near_photo(-overhang * photo.width, -overhang * photo.height, span_with_overhang * photo.width,
                              span_with_overhang * photo.height);
  if (!std::ranges::all_of(corners, [&](cv::Point2d corner) { return near_photo.contains(corner); })) {
    throw InputError(Message("corner_outside_photograph"));
  }
  const std::vector<cv::Point2f> quad(corners.begin(), corners.end());
  if (!cv::isContourConvex(quad) || cv::contourArea(quad) < cells.area()) {
    throw InputError(Message("corners_enclose_nothing"));
  }
}

std::vector<Picture> channels_of(const cv::Mat& photo) {
  std::vector<cv::Mat> planes;
  cv::split(photo, planes);
  std::vector<Picture> channels;
  for (const cv::Mat& plane : planes) channels.emplace_back(plane, Encoding::srgb);
  return channels;
}

/// Returns the colour channel in which the display stands out most, which for a blue panel is not green.
Picture clearest_channel(const std::vector<Picture>& channels, const Bitmap& bitmap, const Grid& grid) {
  Picture best;
  double best_contrast = -HUGE_VAL;
  for (const Picture& picture : channels) {
    const cv::Mat1f light =
        sample_cells({picture}, grid, {0, 0, bitmap.columns(), bitmap.rows()}, centre_window, keep_hot_pixels)
            .light.front();
    // Edges alone count, so a channel that clips and blooms into the dark pixels loses.
    double step = 0;
    double sum = above_zero;
    for (const Axis axis : both_axes) {
      for (const Edge& edge : edges_of(bitmap, axis)) {
        const cv::Point after = edge.before + step_along(axis);
        if (std::min(edge.before.x, edge.before.y) < 0 || after.x >= light.cols || after.y >= light.rows) continue;
        step += (light(edge.before) - light(after)) * (edge.lit_before ? 1 : -1);
        sum += light(edge.before) + light(after);
      }
    }
    const double contrast = step * std::abs(step) / sum;
    if (contrast > best_contrast) std::tie(best_contrast, best) = std::pair(contrast, picture);
  }
  return best;
}

/// Returns the pixels that are lit in all of the parts, one below the other, or nothing if one cannot be read.
cv::Mat1b seen_in_parts(const cv::Mat& photo, const std::vector<PanelPart>& parts) {
  cv::Mat1b seen_lit;
  try {
    for (const PanelPart& part : parts) seen_lit.push_back(read_photo(photo, part.bitmap, part.corners).states.lit);
  } catch (const Error&) {
    return {};
  }
  return seen_lit;
}

}  // namespace

PhotoReading read_photo(const cv::Mat& photo, const Bitmap& expected, const std::array<cv::Point2d, 4>& corners) {
  const cv::Size cells(expected.columns(), expected.rows());
  check_corners(corners, photo.size(), cells);
  cv::Mat grey = photo;
  if (photo.channels() == 3) cv::cvtColor(photo, grey, cv::COLOR_RGB2GRAY);
  Grid grid = search_corners(Picture(grey, Encoding::srgb), expected, corners);
  const std::vector<Picture> channels = channels_of(photo);

  // The corner search has left the grid within a pixel, and text ties down only part of it, so it may bend little.
  constexpr Slack photo_slack{1, 0.5, 0.3, 0.15};
  // Each round sees only part of a blurred edge's offset, so the grid needs several.
  constexpr int refining_rounds = 4;
  refine_grid(grid, clearest_channel(channels, expected, grid), expected, photo_slack, refining_rounds);

  const CellSamples samples = sample_cells(channels, grid, {{}, cells}, centre_window, keep_hot_pixels);

  // A photograph that cuts off a corner is still read, up to one pixel in twenty.
  constexpr int outside_one_in = 20;
  if (cv::countNonZero(samples.outside) * outside_one_in > cells.area()) {
    throw BenchError(Message("display_outside_photograph"));
  }
  const cv::Mat1b told_lit = to_mat(expected);
  auto states = read_pixel_states(samples.light, told_lit);
  if (!states) throw BenchError(Message("photograph_lacks_bitmap"));
  states->lit &= ~find_stray_light(channels, grid, told_lit, *states);
  return {.grid = grid, .states = *states, .outside = samples.outside};
}

std::vector<Mismatch> compare_photo(const cv::Mat& photo, const Bitmap& expected,
                                    const std::array<cv::Point2d, 4>& corners) {
  const cv::Mat1b told_lit = to_mat(expected);
  cv::Mat1b seen_lit = read_photo(photo, expected, corners).states.lit;

  // Glare can suggest two colours too. A real gap between them spoils most of one part when the panel is read whole.
  constexpr int advantage_of_parts = 2;
  const cv::Mat1b in_parts = seen_in_parts(photo, parts_by_colour(photo, expected, corners));
  if (!in_parts.empty() &&
      advantage_of_parts * cv::countNonZero(in_parts ^ told_lit) < cv::countNonZero(seen_lit ^ told_lit)) {
    seen_lit = in_parts;
  }
  std::vector<Mismatch> mismatches;
  for (int y = 0; y < seen_lit.rows; ++y) {
    for (int x = 0; x < seen_lit.cols; ++x) {
      if (seen_lit(y, x) != told_lit(y, x)) mismatches.push_back({y, x, seen_lit(y, x) != 0});
    }
  }
  return mismatches;
}

}  // namespace oledqc
