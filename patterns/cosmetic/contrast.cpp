#include "patterns/cosmetic/contrast.hpp"

#include <opencv2/imgproc.hpp>

#include "base/errors.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

constexpr float faintest_mark = 0.1F;
constexpr float noise_multiple = 6;
constexpr double block_mm = 0.6;

/// A block's median, from a few of its samples.
cv::Mat1f block_levels(const cv::Mat1f& light, cv::Size blocks) {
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

/// The quadratic surface that most blocks lie on.
cv::Mat1f lamp_fit(const cv::Mat1f& levels) {
  const auto terms = [&](int x, int y) {
    const double u = (x + 0.5) / levels.cols - 0.5;
    const double v = (y + 0.5) / levels.rows - 0.5;
    return cv::Vec6d(1, u, v, u * u, u * v, v * v);
  };
  cv::Mat1f fit(levels.size(), median(values_of(levels)));
  for (const double tolerance : {0.2, 0.1, 0.05}) {
    LeastSquares<6> problem;
    for (int i = 0; i < levels.size().area(); ++i) {
      const double miss = (levels(i) / std::max(fit(i), 1e-4F) - 1) / tolerance;
      problem.add(terms(i % levels.cols, i / levels.cols), levels(i), 1 / std::pow(1 + miss * miss, 2));
    }
    const cv::Vec6d factors = problem.solve({0, 1e-3, 1e-3, 1e-2, 1e-2, 1e-2});
    for (int i = 0; i < levels.size().area(); ++i)
      fit(i) = static_cast<float>(factors.dot(terms(i % levels.cols, i / levels.cols)));
  }
  return fit;
}

/// It follows uneven light, but only so far from a smooth lamp's: a large stain must not pass for shade.
cv::Mat1f background_of(const cv::Mat1f& light, const Raster& raster) {
  const cv::Size blocks(std::clamp(cvRound(light.cols * raster.step.x / block_mm), 2, 200),
                        std::clamp(cvRound(light.rows * raster.step.y / block_mm), 2, 200));
  const cv::Mat1f levels = block_levels(light, blocks);
  const cv::Mat1f lamp(cv::max(lamp_fit(levels), 1e-4));
  cv::Mat1f shade(levels / lamp);
  cv::medianBlur(shade.clone(), shade, 5);
  shade = cv::min(cv::max(shade, 0.88), 1.12);
  cv::Mat1f background;
  cv::resize(cv::Mat1f(shade.mul(lamp)), background, light.size());
  return background;
}

/// How much brighter the active area is than the glass just outside it.
float step_at_rim(const cv::Mat1f& light, cv::Rect active, int per_cell) {
  std::vector<float> ratios;
  const cv::Rect whole({}, light.size());
  const auto compare = [&](cv::Point inside, cv::Point outward) {
    const cv::Rect cell(inside, cv::Size(per_cell, per_cell));
    const cv::Rect beyond = cell + outward * (3 * per_cell);
    if ((beyond & whole) == beyond)
      ratios.push_back(static_cast<float>(cv::mean(light(cell))[0] / std::max(cv::mean(light(beyond))[0], 1e-4)));
  };
  for (int x = active.x; x < active.br().x; x += 3 * per_cell) {
    compare({x, active.y + per_cell}, {0, -1});
    compare({x, active.br().y - 2 * per_cell}, {0, 1});
  }
  return std::clamp(median(ratios, 1), 0.2F, 5.0F);
}

/// The light at each place in a cell, against the cell's mean: the median over many cells.
cv::Mat1f cell_pattern(const cv::Mat1f& active, int per_cell) {
  const cv::Size cells = active.size() / per_cell;
  std::vector<std::vector<float>> shares(static_cast<std::size_t>(per_cell) * per_cell);
  for (int i = 0; i < cells.area(); i += cells.area() / 150 | 1) {
    const cv::Mat1f cell = active(cv::Rect(i % cells.width * per_cell, i / cells.width * per_cell, per_cell, per_cell));
    const auto mean = static_cast<float>(std::max(cv::mean(cell)[0], 1e-4));
    for (int k = 0; k < per_cell * per_cell; ++k) shares[k].push_back(cell(k / per_cell, k % per_cell) / mean);
  }
  cv::Mat1f pattern(per_cell, per_cell);
  std::ranges::transform(shares, pattern.begin(),
                         [](const std::vector<float>& own) { return std::max(median(own), 0.1F); });
  return pattern;
}

/// The lens smears the active area's rim, which the map takes as sharp.
void calm_rim(Contrast& contrast, cv::Rect active, int per_cell, float step) {
  const double share = contrast.threshold / (contrast.threshold + 0.6 * (std::max(step, 1 / step) - 1));
  const cv::Rect outer(active.tl() - cv::Point(per_cell, per_cell) / 2, active.size() + cv::Size(per_cell, per_cell));
  for (const int y : {outer.y, outer.br().y - per_cell})
    contrast.strength(cv::Rect(outer.x, y, outer.width, per_cell)) *= share;
  for (const int x : {outer.x, outer.br().x - per_cell})
    contrast.strength(cv::Rect(x, outer.y + per_cell, per_cell, outer.height - 2 * per_cell)) *= share;
}

}  // namespace

Contrast contrast_of(const Surface& surface, cv::Rect2d area, const std::optional<Texture>& texture) {
  Contrast contrast{Raster::over(area, std::max(surface.pixel_mm, std::sqrt(area.area() / 4e6)))};
  Raster& raster = contrast.raster;
  cv::Rect active;
  int per_cell = 0;
  if (texture) {
    // Whole cells, so that every cell is sampled at the same places.
    per_cell = std::clamp(cvRound(texture->pitch.x / surface.pixel_mm / 2.5), 4, 6);
    const cv::Point rim(std::max(2, cvCeil(-area.x / texture->pitch.x)),
                        std::max(2, cvCeil(-area.y / texture->pitch.y)));
    raster = {{-rim.x * texture->pitch.x, -rim.y * texture->pitch.y},
              texture->pitch / per_cell,
              (texture->cells + cv::Size(rim) * 2) * per_cell};
    active = {rim * per_cell, texture->cells * per_cell};
  }
  cv::Mat1f light = rectified(surface, raster);
  const std::vector<float> levels = some_values_of(light);
  if (texture && median(levels) < 0.04F) throw BenchError(Message("front_lit_too_dark"));
  if (quantile(levels, 0.9) > 0.8F) throw BenchError(Message("front_lit_overexposed"));

  // In place and a row of cells at a time, since fresh memory costs more than the arithmetic.
  cv::Mat1f pixels;
  const auto row_of = [&](const cv::Mat1f& map, int row) {
    return map(active).rowRange(row * per_cell, (row + 1) * per_cell);
  };
  const int rows = texture ? texture->cells.height : 0;
  const float step = texture ? step_at_rim(light, active, per_cell) : 1;
  if (texture) cv::repeat(cv::Mat1f(cell_pattern(light(active), per_cell) * step), 1, texture->cells.width, pixels);
  for (int row = 0; row < rows; ++row) cv::divide(row_of(light, row), pixels, row_of(light, row));
  contrast.clean = background_of(light, raster);
  cv::divide(light, contrast.clean, light);
  for (int row = 0; row < rows; ++row) cv::multiply(row_of(contrast.clean, row), pixels, row_of(contrast.clean, row));
  const cv::Matx13f smoothing(0.2F, 0.6F, 0.2F);
  cv::sepFilter2D(light, light, -1, smoothing, smoothing, {-1, -1}, -1);

  std::vector<float> sizes = some_values_of(light);
  for (float& own : sizes) own = std::abs(own);
  contrast.threshold = std::max(faintest_mark, noise_multiple * 1.48F * median(sizes));
  if (texture && contrast.threshold > 0.4F) {
    throw BenchError(Message("front_lit_too_noisy"));
  }
  contrast.strength = light *= 1 / contrast.threshold;
  if (texture) calm_rim(contrast, active, per_cell, step);
  return contrast;
}

}  // namespace oledqc
