#include "patterns/photometry/brightness.hpp"

#include <numeric>

#include "patterns/parallel.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// A sound exposure has scan bands of up to 6 %, and this adds room for noise.
constexpr float band_depth = 0.08F;

/// Returns the mean of a row's ordinary pixels, which a patch across part of the row does not move.
float ordinary_level(const cv::Mat1f& row, float about) {
  // Good pixels spread by a sigma of up to 3 %. The first round takes four sigmas, and the second narrows that.
  constexpr std::array tolerances{0.12F, 0.08F};
  for (const float tolerance : tolerances) {
    float sum = 0;
    int count = 0;
    for (const float value : std::span(row[0], row.cols)) {
      if (std::abs(value - about) > tolerance * about) continue;
      sum += value;
      ++count;
    }
    if (count != 0) about = sum / static_cast<float>(count);
  }
  return about;
}

bool tells_brightness(const Readings& readings, const cv::Mat1f& gains, std::size_t frame, int row) {
  return !readings.frames[frame].brief && gains(static_cast<int>(frame), row) > least_telling_gain;
}

/// Returns the all-on frame, with its noise averaged down by the other frames.
cv::Mat1f averaged(const Readings& readings, const cv::Mat1f& gains) {
  cv::Mat1f sum = readings.all_on().light.clone();
  cv::Mat1f count(sum.size(), 1.0F);
  for (std::size_t i = 0; i < readings.frames.size(); ++i) {
    const FrameReading& frame = readings.frames[i];
    for (int y = 0; y < sum.rows && i != readings.roles.all_on; ++y) {
      if (!tells_brightness(readings, gains, i, y)) continue;
      const float gain = gains(static_cast<int>(i), y);
      for (int x = 0; x < sum.cols; ++x) {
        const auto usable = static_cast<float>(frame.told_lit(y, x) & ~frame.clipped(y, x) & 1);
        sum(y, x) += usable * frame.light(y, x) / gain;
        count(y, x) += usable;
      }
    }
  }
  return cv::Mat1f(sum / count);
}

/// Pixels below this are left out of the normal level, so that a panel which is half dead still has the right one.
constexpr float dead_pixel_level = 0.3F;

/// Returns how much light the panel loses towards the picture's corner, beside any even slope along its rows.
double fall_off_of(const cv::Mat1f& map, const cv::Mat2f& field) {
  const std::vector<float> levels = row_levels(map);

  // A row with less than half of the light is faulty, and says nothing about the lens.
  constexpr float least_row_level = 0.5F;
  // This is five sigmas of good pixels, and half of the way to the 70 % limit, so defects stay out of the fit.
  constexpr double ordinary_within = 0.15;
  // Two unknowns need only some of the rows.
  constexpr int enough_rows = 16;
  LeastSquares<2> problem;
  std::vector<cv::Vec3d> pixels;
  for (int y = 0; y < map.rows; y += map.rows / enough_rows | 1) {
    pixels.clear();
    for (int x = 0; x < map.cols && levels[y] > least_row_level; ++x) {
      const double relative = map(y, x) / levels[y];
      if (std::abs(relative - 1) < ordinary_within)
        pixels.emplace_back(field(y, x).dot(field(y, x)), 1.0 * x / map.cols, relative);
    }
    // Each row is taken from its own mean, since scan bands scale whole rows.
    const cv::Vec3d mean = std::reduce(pixels.begin(), pixels.end()) / std::max(1, static_cast<int>(pixels.size()));
    for (const cv::Vec3d& pixel : pixels) problem.add({pixel[0] - mean[0], pixel[1] - mean[1]}, pixel[2] - mean[2]);
  }
  return -problem.solve(cv::Vec2d::all(above_zero))[0];
}

/// Removes only a fall-off about the picture's centre, as deep as a lens makes it. A looser fit would flatten a bad
/// panel.
void remove_vignetting(cv::Mat1f& map, const cv::Mat2f& field) {
  // A wide lens loses this share of the light in the picture's corner.
  constexpr double deepest = 0.2;
  // A fall-off that is far deeper is the panel's, and the lens is then given only a usual one.
  constexpr double far_deeper = 0.4;
  constexpr double usual = 0.08;
  const double seen = fall_off_of(map, field);
  const auto fall_off = static_cast<float>(seen > far_deeper ? usual : std::clamp(seen, 0.0, deepest));
  for (int y = 0; y < map.rows; ++y) {
    for (int x = 0; x < map.cols; ++x) map(y, x) /= 1 - fall_off * field(y, x).dot(field(y, x));
  }
}

void normalise(cv::Mat1f& map) { map /= median(some_values_of(map, map > dead_pixel_level), 1); }

/// A row within a band's depth of normal is taken as normal. One that is further off gets the frames' median.
void remove_bands(cv::Mat1f& map, const Readings& readings, const cv::Mat1f& gains, bool all_on_only) {
  const std::vector<float> levels = row_levels(map);
  for (int y = 0; y < map.rows; ++y) {
    const float level = ordinary_level(map.row(y), levels[y]);
    std::vector<float> votes;
    for (std::size_t i = 0; i < readings.frames.size() && !all_on_only; ++i) {
      if (tells_brightness(readings, gains, i, y)) votes.push_back(gains(static_cast<int>(i), y));
    }
    map.row(y) *= std::abs(level - 1) <= band_depth ? 1 / level : median(votes, 1);
  }
}

}  // namespace

cv::Mat1f row_gains(const Readings& readings) {
  // Light is counted as at least this, which makes a dead row's gain 1 and not noise.
  constexpr float floor_light = 0.05F;
  const cv::Mat1f& reference = readings.all_on().light;
  cv::Mat1f gains(static_cast<int>(readings.frames.size()), reference.rows, 0.0F);

  // An eighth of a row is a dozen pixels or more, whose mean is steady enough for a gain.
  constexpr int least_lit_one_in = 8;
  in_parallel(gains.rows, [&](int i) {
    const FrameReading& frame = readings.frames[i];
    for (int y = 0; y < reference.rows; ++y) {
      cv::Vec3f sums;
      for (int x = 0; x < reference.cols; ++x) {
        // A pattern is random, so a branch would cost more than this product.
        sums += cv::Vec3f(1, frame.light(y, x), reference(y, x)) * static_cast<float>(frame.told_lit(y, x) & 1U);
      }
      if (sums[0] * least_lit_one_in < static_cast<float>(reference.cols)) continue;
      gains(i, y) = std::max(sums[1], floor_light * sums[0]) / std::max(sums[2], floor_light * sums[0]);
    }
  });
  return gains;
}

std::vector<float> row_levels(const cv::Mat1f& map) {
  std::vector<float> levels(map.rows);

  // A row works if a quarter of its pixels do.
  constexpr int working_one_in = 4;
  in_parallel(map.rows, [&](int y) {
    std::vector<float> row(map[y], map[y] + map.cols);
    const auto is_dead = [](float light) { return light < dead_pixel_level; };
    if ((map.cols - std::ranges::count_if(row, is_dead)) * working_one_in >= map.cols) std::erase_if(row, is_dead);
    levels[y] = median(std::move(row));
  });
  return levels;
}

cv::Mat1f brightness_map(const Readings& readings, const cv::Mat1f& gains, bool all_on_only) {
  cv::Mat1f map = all_on_only ? readings.all_on().light.clone() : averaged(readings, gains);
  if (!readings.flat_fielded) remove_vignetting(map, readings.field);
  normalise(map);
  remove_bands(map, readings, gains, all_on_only);
  return map;
}

}  // namespace oledqc
