#include "patterns/cosmetic/contrast.hpp"

#include <opencv2/imgproc.hpp>

#include "base/errors.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// A mark must differ from clean glass by this share, since what is left of the texture and the lamp's shading is not
/// noise.
constexpr float faintest_mark = 0.1F;
/// At six sigmas, noise alone makes no mark even in millions of samples.
constexpr float noise_multiple = 6;
/// The background is measured in blocks that are over twice as wide as the largest allowed spot, which so cannot move a
/// median.
constexpr double block_mm = 0.6;

/// Returns each block's median, from a few of its samples.
cv::Mat1f block_levels(const cv::Mat1f& light, cv::Size blocks) {
  // Five samples each way are enough for a median, and far quicker than all of them.
  constexpr int across = 5;
  cv::Mat1f levels(blocks);
  std::array<float, std::size_t{across} * across> values{};
  for (int y = 0; y < blocks.height; ++y) {
    for (int x = 0; x < blocks.width; ++x) {
      for (int i = 0; i < across * across; ++i) {
        values.at(i) = light((2 * (y * across + i / across) + 1) * light.rows / (2 * across * blocks.height),
                             (2 * (x * across + i % across) + 1) * light.cols / (2 * across * blocks.width));
      }
      std::ranges::nth_element(values, values.begin() + values.size() / 2);
      levels(y, x) = values[values.size() / 2];
    }
  }
  return levels;
}

/// These keep a division by the light of a black area finite. They are far below one code of a linear 8-bit picture.
constexpr float least_light = 1e-4F;

/// Fits the quadratic surface that most blocks lie on.
cv::Mat1f lamp_fit(const cv::Mat1f& levels) {
  const auto terms = [&](int x, int y) {
    const double u = (x + 0.5) / levels.cols - 0.5;
    const double v = (y + 0.5) / levels.rows - 0.5;
    return cv::Vec6d(1, u, v, u * u, u * v, v * v);
  };
  cv::Mat1f fit(levels.size(), median(values_of(levels)));

  // Each round halves the share by which a block may miss the fit and keep its weight, ending below the faintest mark.
  constexpr std::array tolerances{0.2, 0.1, 0.05};
  // Slope and curvature are held back just enough to keep the fit solvable on a strip of two blocks.
  const cv::Vec6d stiffness{0, 1e-3, 1e-3, 1e-2, 1e-2, 1e-2};
  for (const double tolerance : tolerances) {
    LeastSquares<6> problem;
    for (int i = 0; i < levels.size().area(); ++i) {
      const double miss = (levels(i) / std::max(fit(i), least_light) - 1) / tolerance;
      problem.add(terms(i % levels.cols, i / levels.cols), levels(i), 1 / std::pow(1 + miss * miss, 2));
    }
    const cv::Vec6d factors = problem.solve(stiffness);
    for (int i = 0; i < levels.size().area(); ++i)
      fit(i) = static_cast<float>(factors.dot(terms(i % levels.cols, i / levels.cols)));
  }
  return fit;
}

constexpr double least_mean_light = 1e-4;

/// The background follows uneven light, but only so far from a smooth lamp's, because a large stain must not pass for
/// shade.
cv::Mat1f background_of(const cv::Mat1f& light, const Raster& raster, float faintest) {
  // A slope needs two blocks each way, and the upper limit bounds the time for a large photograph.
  constexpr int fewest_blocks = 2;
  constexpr int most_blocks = 200;
  const cv::Size blocks(std::clamp(cvRound(light.cols * raster.step.x / block_mm), fewest_blocks, most_blocks),
                        std::clamp(cvRound(light.rows * raster.step.y / block_mm), fewest_blocks, most_blocks));
  const cv::Mat1f levels = block_levels(light, blocks);
  const cv::Mat1f lamp(cv::max(lamp_fit(levels), least_mean_light));
  cv::Mat1f shade(levels / lamp);

  // A median over five blocks each way ignores a mark that is two blocks wide. OpenCV has no larger one for floats.
  constexpr int shade_blocks = 5;
  cv::medianBlur(shade.clone(), shade, shade_blocks);

  // Shade may depart from the lamp's fit by about as much as the faintest mark does.
  constexpr double shade_per_faintest = 1.2;
  const double most_shade = shade_per_faintest * faintest;
  shade = cv::min(cv::max(shade, std::max(1 - most_shade, least_mean_light)), 1 + most_shade);
  cv::Mat1f background;
  cv::resize(cv::Mat1f(shade.mul(lamp)), background, light.size());
  return background;
}

/// Returns how much brighter the active area is than the glass just outside it.
float step_at_rim(const cv::Mat1f& light, cv::Rect active, int per_cell) {
  std::vector<float> ratios;
  const cv::Rect whole({}, light.size());

  // The second cell inside the rim is compared with the second outside it, so both are clear of its blur.
  constexpr int cells_apart = 3;
  const auto compare = [&](cv::Point inside, cv::Point outward) {
    const cv::Rect cell(inside, cv::Size(per_cell, per_cell));
    const cv::Rect beyond = cell + outward * (cells_apart * per_cell);
    if ((beyond & whole) == beyond)
      ratios.push_back(
          static_cast<float>(cv::mean(light(cell))[0] / std::max(cv::mean(light(beyond))[0], least_mean_light)));
  };

  // A median needs only some of the cells.
  constexpr int cell_stride = 3;
  for (int x = active.x; x < active.br().x; x += cell_stride * per_cell) {
    compare({x, active.y + per_cell}, {0, -1});
    compare({x, active.br().y - 2 * per_cell}, {0, 1});
  }

  // A step beyond a factor of five is not glass, and dividing by it would only raise the noise.
  constexpr float least_step = 0.2F;
  constexpr float most_step = 5.0F;
  return std::clamp(median(ratios, 1), least_step, most_step);
}

/// Returns the light at each place in a cell, relative to the cell's mean. It is the median over many cells.
cv::Mat1f cell_pattern(const cv::Mat1f& active, int per_cell) {
  const cv::Size cells = active.size() / per_cell;
  std::vector<std::vector<float>> shares(static_cast<std::size_t>(per_cell) * per_cell);

  // The median of this many cells has about a tenth of one cell's noise.
  constexpr int sampled_cells = 150;
  for (int i = 0; i < cells.area(); i += cells.area() / sampled_cells | 1) {
    const cv::Mat1f cell = active(cv::Rect(i % cells.width * per_cell, i / cells.width * per_cell, per_cell, per_cell));
    const auto mean = static_cast<float>(std::max(cv::mean(cell)[0], least_mean_light));
    for (int k = 0; k < per_cell * per_cell; ++k) shares[k].push_back(cell(k / per_cell, k % per_cell) / mean);
  }
  cv::Mat1f pattern(per_cell, per_cell);

  // The picture is divided by the pattern, so a black gap must not raise the noise more than tenfold.
  constexpr float darkest_share = 0.1F;
  std::ranges::transform(shares, pattern.begin(),
                         [&](const std::vector<float>& at_place) { return std::max(median(at_place), darkest_share); });
  return pattern;
}

/// The lens smears the active area's rim, which the map of clean glass takes as sharp. So a mark there must be
/// stronger.
void weaken_contrast_at_rim(Contrast& contrast, cv::Rect active, int per_cell, float step) {
  // On a blurred edge the sharp map is wrong by half of the step. A little is added for the grid's error.
  constexpr double rim_error_share = 0.6;
  const double share = contrast.threshold / (contrast.threshold + rim_error_share * (std::max(step, 1 / step) - 1));
  const cv::Rect outer(active.tl() - cv::Point(per_cell, per_cell) / 2, active.size() + cv::Size(per_cell, per_cell));
  for (const int y : {outer.y, outer.br().y - per_cell})
    contrast.strength(cv::Rect(outer.x, y, outer.width, per_cell)) *= share;
  for (const int x : {outer.x, outer.br().x - per_cell})
    contrast.strength(cv::Rect(x, outer.y + per_cell, per_cell, outer.height - 2 * per_cell)) *= share;
}

}  // namespace

Contrast contrast_of(const Surface& surface, cv::Rect2d area, const std::optional<Texture>& texture) {
  // A large photograph is sampled more coarsely, to bound the time and the memory.
  constexpr double most_samples = 4e6;
  Contrast contrast{Raster::over(area, std::max(surface.pixel_mm, std::sqrt(area.area() / most_samples)))};
  Raster& raster = contrast.raster;
  cv::Rect active;
  int per_cell = 0;

  // This raster only finds marks, which are then sized at full resolution. Four samples to a cell resolve the texture,
  // and more than six only cost time.
  constexpr double pixels_per_sample = 2.5;
  constexpr int fewest_per_cell = 4;
  constexpr int most_per_cell = 6;
  // step_at_rim needs this many cells outside the active area.
  constexpr int least_rim_cells = 2;
  if (texture) {
    // The raster holds whole cells, so that every cell is sampled at the same places.
    per_cell =
        std::clamp(cvRound(texture->pitch.x / surface.pixel_mm / pixels_per_sample), fewest_per_cell, most_per_cell);
    const cv::Point rim(std::max(least_rim_cells, cvCeil(-area.x / texture->pitch.x)),
                        std::max(least_rim_cells, cvCeil(-area.y / texture->pitch.y)));
    raster = {{-rim.x * texture->pitch.x, -rim.y * texture->pitch.y},
              texture->pitch / per_cell,
              (texture->cells + cv::Size(rim) * 2) * per_cell};
    active = {rim * per_cell, texture->cells * per_cell};
  }
  cv::Mat1f light = rectified(surface, raster);
  const std::vector<float> levels = some_values_of(light);

  // This is ten codes of a linear 8-bit picture, where the faintest mark differs by only one.
  constexpr float darkest_glass = 0.04F;
  const float glass_light = std::max(median(levels), least_light);
  if (texture && glass_light < darkest_glass) throw BenchError(Message("front_lit_too_dark"));
  // On darker glass than a bench takes, a mark must add as much light as it would there. The room's reflections do not.
  const float faintest = faintest_mark * std::max(1.0F, darkest_glass / glass_light);

  // Clean glass must leave room for a bright mark above it. The brightest tenth is left out, since it may be marks.
  constexpr double bright_quantile = 0.9;
  constexpr float brightest_glass = 0.8F;
  if (quantile(levels, bright_quantile) > brightest_glass) throw BenchError(Message("front_lit_overexposed"));

  // The work is done in place and a row of cells at a time, since fresh memory costs more than the arithmetic.
  cv::Mat1f pixels;
  const auto row_of = [&](const cv::Mat1f& map, int row) {
    return map(active).rowRange(row * per_cell, (row + 1) * per_cell);
  };
  const int rows = texture ? texture->cells.height : 0;
  const float step = texture ? step_at_rim(light, active, per_cell) : 1;
  if (texture) cv::repeat(cv::Mat1f(cell_pattern(light(active), per_cell) * step), 1, texture->cells.width, pixels);
  for (int row = 0; row < rows; ++row) cv::divide(row_of(light, row), pixels, row_of(light, row));
  contrast.clean = background_of(light, raster, faintest);
  cv::divide(light, contrast.clean, light);
  for (int row = 0; row < rows; ++row) cv::multiply(row_of(contrast.clean, row), pixels, row_of(contrast.clean, row));
  // Applied both ways, this more than halves the noise, and leaves a line of one sample most of its contrast.
  const cv::Matx13f kernel(0.2F, 0.6F, 0.2F);
  cv::sepFilter2D(light, light, -1, kernel, kernel, {-1, -1}, -1);

  std::vector<float> sizes = some_values_of(light);
  for (float& size : sizes) size = std::abs(size);

  // The sigma of normal noise is this many times its median absolute deviation.
  constexpr float sigma_per_mad = 1.48F;
  contrast.threshold = std::max(faintest, noise_multiple * sigma_per_mad * median(sizes));

  // Above this, even a mark that takes away a third of the light would be missed.
  constexpr float highest_threshold = 0.4F;
  if (texture && contrast.threshold > highest_threshold) {
    throw BenchError(Message("front_lit_too_noisy"));
  }
  contrast.strength = light *= 1 / contrast.threshold;
  if (texture) weaken_contrast_at_rim(contrast, active, per_cell, step);
  return contrast;
}

}  // namespace oledqc
