#include "patterns/compare.hpp"

#include <opencv2/imgproc.hpp>

#include "base/errors.hpp"
#include "patterns/images/image_file.hpp"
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
    throw InputError("a corner lies outside the photograph; give the corners in the photograph's pixels");
  }
  const std::vector<cv::Point2f> quad(corners.begin(), corners.end());
  if (!cv::isContourConvex(quad) || cv::contourArea(quad) < cells.area()) {
    throw InputError("the corners enclose no display; give top left, top right, bottom right, bottom left");
  }
}

/// Returns the colour channel in which the display stands out most, which for a blue panel is not green.
Picture clearest_channel(const cv::Mat& photo, const Bitmap& bitmap, const Grid& grid) {
  std::vector<cv::Mat> channels;
  cv::split(photo, channels);
  Picture best;
  double best_contrast = -HUGE_VAL;
  for (const cv::Mat& channel : channels) {
    const Picture picture(channel, Encoding::srgb);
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

/// Returns how bright a lit pixel is at each place. Far from any lit pixel, that is their usual level.
cv::Mat1f local_lit_level(const cv::Mat1f& light, const cv::Mat1b& lit) {
  const float usual = median(values_of(light, lit));
  cv::Mat1f weight;

  // A pixel under a third of the usual level is dead or shaded, and must not lower its neighbours' standard.
  constexpr int dead_divisor = 3;
  cv::Mat1b(lit & (light > usual / dead_divisor)).convertTo(weight, CV_32F, 1.0 / 255);
  cv::Mat1f sum(light.mul(weight));

  // This sigma spans about a letter, so it follows glare and shading but no single pixel.
  constexpr int smoothing_pixels = 5;
  cv::GaussianBlur(sum, sum, {}, smoothing_pixels);
  cv::GaussianBlur(weight, weight, {}, smoothing_pixels);

  // The usual level has so little weight that it decides only where almost nothing nearby is lit.
  constexpr double usual_weight = 0.02;
  return cv::Mat1f((sum + usual_weight * usual) / (weight + usual_weight));
}

/// Returns what a pixel in one state would read, given how many of its neighbours are lit. Cameras clip and sharpen, so
/// lit and dark pixels are fitted separately.
cv::Mat1f expected_reading(const cv::Mat1f& relative, const cv::Mat1b& lit, bool state) {
  const auto neighbours = [&](int x, int y) {
    const auto at = [&](int dx, int dy) {
      return cv::Rect({}, lit.size()).contains({x + dx, y + dy}) && lit(y + dy, x + dx) != 0 ? 1.0 : 0.0;
    };
    return cv::Vec4d(1, at(-1, 0) + at(1, 0), at(0, -1) + at(0, 1), at(-1, -1) + at(1, -1) + at(-1, 1) + at(1, 1));
  };
  const float usual = median(values_of(relative, state ? lit : cv::Mat1b(~lit)), state ? 1 : 0);
  LeastSquares<4> problem;
  for (int y = 0; y < lit.rows; ++y) {
    for (int x = 0; x < lit.cols; ++x) {
      if ((lit(y, x) != 0) == state) problem.add(neighbours(x, y), relative(y, x) - usual);
    }
  }

  // The pull towards zero weighs as much as two pixels, so it matters only for a term that the bitmap hardly uses.
  constexpr int prior_pixels = 2;
  const cv::Vec4d factors = problem.solve(cv::Vec4d::all(prior_pixels));
  cv::Mat1f expected(lit.size());
  for (int y = 0; y < lit.rows; ++y) {
    for (int x = 0; x < lit.cols; ++x) expected(y, x) = usual + static_cast<float>(neighbours(x, y).dot(factors));
  }
  return expected;
}

}  // namespace

// Each pixel is decided midway between what it would read lit and dark. The first round goes by the bitmap, and the
// later ones by what was seen, so that a wrong pixel does not mislead its neighbours.
std::optional<PixelStates> read_pixel_states(const cv::Mat1f& light, const cv::Mat1b& told_lit) {
  const float dark = median(values_of(light, ~told_lit));
  const cv::Mat1f above_dark(light - dark);

  // A blank bitmap gives no lit pixel to compare with, so a fixed step, well above a photograph's noise, must serve.
  constexpr double lit_without_reference = 0.15;
  if (cv::countNonZero(told_lit) == 0) return PixelStates{light > dark + lit_without_reference, above_dark};

  // The level is taken a little above the median, so a display is still found when half of its picture is dead.
  constexpr double lit_quantile = 0.6;
  // An sRGB photograph shows this much linear light as code 25 of 255, which is nearly black.
  constexpr float least_lit_light = 0.01F;
  if (quantile(values_of(above_dark, told_lit), lit_quantile) < std::max(least_lit_light, dark / 2))
    return std::nullopt;
  constexpr double least_step = 0.1;  // It keeps the share finite where lit and dark would read alike.
  PixelStates states{.lit = told_lit.clone()};

  // One round goes by the bitmap, and two more let a wrong pixel and then its neighbours settle.
  constexpr int rounds = 3;
  for (int round = 0; round < rounds; ++round) {
    const cv::Mat1f relative(above_dark / local_lit_level(above_dark, states.lit));
    const cv::Mat1f if_lit = expected_reading(relative, states.lit, true);
    const cv::Mat1f if_dark = expected_reading(relative, states.lit, false);
    states.lit = relative > (if_lit + if_dark) / 2;
    cv::divide(relative - if_dark, cv::max(if_lit - if_dark, least_step), states.share);
  }
  return states;
}

PhotoReading read_photo(const cv::Mat& photo, const Bitmap& expected, const std::array<cv::Point2d, 4>& corners) {
  const cv::Size cells(expected.columns(), expected.rows());
  check_corners(corners, photo.size(), cells);
  cv::Mat grey = photo;
  if (photo.channels() == 3) cv::cvtColor(photo, grey, cv::COLOR_RGB2GRAY);
  Grid grid = search_corners(Picture(grey, Encoding::srgb), expected, corners);
  const Picture picture = clearest_channel(photo, expected, grid);

  // The corner search has left the grid within a pixel, and text ties down only part of it, so it may bend little.
  constexpr Slack photo_slack{1, 0.5, 0.3, 0.15};
  // Each round sees only part of a blurred edge's offset, so the grid needs several.
  constexpr int refining_rounds = 4;
  refine_grid(grid, picture, expected, photo_slack, refining_rounds);

  const CellSamples samples = sample_cells({picture}, grid, {{}, cells}, centre_window, keep_hot_pixels);

  // A photograph that cuts off a corner is still read, up to one pixel in twenty.
  constexpr int outside_one_in = 20;
  if (cv::countNonZero(samples.outside) * outside_one_in > cells.area()) {
    throw BenchError(Message("display_outside_photograph"));
  }
  const auto states = read_pixel_states(samples.light.front(), to_mat(expected));
  if (!states) throw BenchError(Message("photograph_lacks_bitmap"));
  return {.grid = grid, .states = *states, .outside = samples.outside};
}

std::vector<Mismatch> compare_photo(const cv::Mat& photo, const Bitmap& expected,
                                    const std::array<cv::Point2d, 4>& corners) {
  const cv::Mat1b seen_lit = read_photo(photo, expected, corners).states.lit;
  std::vector<Mismatch> mismatches;
  for (int y = 0; y < seen_lit.rows; ++y) {
    for (int x = 0; x < seen_lit.cols; ++x) {
      const bool lit = seen_lit(y, x) != 0;
      if (lit != expected.lit(x, y)) mismatches.push_back({y, x, lit});
    }
  }
  return mismatches;
}

}  // namespace oledqc
