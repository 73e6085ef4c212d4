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
  const cv::Rect2d near_photo(-0.2 * photo.width, -0.2 * photo.height, 1.4 * photo.width, 1.4 * photo.height);
  if (!std::ranges::all_of(corners, [&](cv::Point2d corner) { return near_photo.contains(corner); })) {
    throw InputError("a corner lies outside the photograph; give the corners in the photograph's pixels");
  }
  const std::vector<cv::Point2f> quad(corners.begin(), corners.end());
  if (!cv::isContourConvex(quad) || cv::contourArea(quad) < cells.area()) {
    throw InputError("the corners enclose no display; give top left, top right, bottom right, bottom left");
  }
}

/// The colour channel in which the display stands out most, which for a blue panel is not green.
Picture clearest_channel(const cv::Mat& photo, const Bitmap& bitmap, const Grid& grid) {
  std::vector<cv::Mat> channels;
  cv::split(photo, channels);
  Picture best;
  double best_contrast = -HUGE_VAL;
  for (const cv::Mat& channel : channels) {
    const Picture picture(channel, Encoding::srgb);
    const cv::Mat1f light =
        sample_cells({picture}, grid, {0, 0, bitmap.columns(), bitmap.rows()}, centre_window, 1).light.front();
    // Edges alone count, so a channel that clips and blooms into the dark pixels loses.
    double step = 0;
    double sum = 1e-9;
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

/// How bright a lit pixel is, place by place; far from any, as bright as they usually are.
cv::Mat1f local_lit_level(const cv::Mat1f& light, const cv::Mat1b& lit) {
  const float usual = median(values_of(light, lit));
  cv::Mat1f weight;
  cv::Mat1b(lit & (light > usual / 3)).convertTo(weight, CV_32F, 1.0 / 255);
  cv::Mat1f sum(light.mul(weight));
  cv::GaussianBlur(sum, sum, {}, 5);
  cv::GaussianBlur(weight, weight, {}, 5);
  return cv::Mat1f((sum + 0.02 * usual) / (weight + 0.02));
}

/// What a pixel in one state reads, from how many of its neighbours are lit. Cameras clip and sharpen,
/// so lit and dark pixels each get a fit of their own.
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
  const cv::Vec4d factors = problem.solve(cv::Vec4d::all(2));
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
  if (cv::countNonZero(told_lit) == 0) return PixelStates{light > dark + 0.15, above_dark};
  if (quantile(values_of(above_dark, told_lit), 0.6) < std::max(0.01F, dark / 2)) return std::nullopt;
  constexpr double least_step = 0.1;  // It keeps the share finite where lit and dark would read alike.
  PixelStates states{.lit = told_lit.clone()};
  for (int round = 0; round < 3; ++round) {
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
  refine_grid(grid, picture, expected, {1, 0.5, 0.3, 0.15}, 4);

  const CellSamples samples = sample_cells({picture}, grid, {{}, cells}, centre_window, 1);
  if (cv::countNonZero(samples.outside) * 20 > cells.area()) {
    throw BenchError(Message("display_outside_photograph"));
  }
  const auto states = read_pixel_states(samples.light.front(), to_mat(expected));
  if (!states) throw BenchError(Message("photograph_lacks_bitmap"));
  return {grid, *states, samples.outside};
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
