#include "patterns/registration/refine.hpp"

#include "patterns/parallel.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

std::vector<Offset> edge_offsets(const Grid& grid, const Picture& picture, const std::vector<Edge>& edges, Axis axis) {
  // Six steps to a pitch are about one for each camera pixel at a usual scale.
  constexpr int steps = 6;
  // The fit has ten unknowns, so more edges would only cost time.
  constexpr std::size_t enough_edges = 1200;
  const cv::Point2d along = step_along(axis);
  std::vector<Offset> offsets;
  std::vector<float> contrasts;
  std::vector<float> steps_seen;

  // One edge is trusted to this share of a pixel, which is three times as coarse as a whole tile of the lattice.
  constexpr double edge_sigma = 0.15;

  // An odd stride takes rising and falling edges alike, whose errors from glare then cancel.
  for (std::size_t i = 0; i < edges.size(); i += (edges.size() / enough_edges) | 1U) {
    const cv::Point2d centre = cv::Point2d(edges[i].before) + cv::Point2d(0.5, 0.5);
    const cv::Point2d from = grid.to_image(centre);
    const cv::Point2d to = grid.to_image(centre + along);
    const float first = picture.light_at(from);
    const float last = picture.light_at(to);
    const float contrast = edges[i].lit_before ? first - last : last - first;
    steps_seen.push_back(std::abs(contrast));
    if (contrast <= 0) continue;
    // The mean light between the two centres tells where the edge is, however blurred.
    float above_midway = 0;
    for (int step = 1; step < steps; ++step) {
      above_midway += picture.light_at(from + (to - from) * step / steps) - (first + last) / 2;
    }
    offsets.push_back(
        {centre + along / 2, std::clamp<double>(above_midway / steps / (first - last), -0.5, 0.5), edge_sigma});
    contrasts.push_back(contrast);
  }

  // This is the step of a sound edge, also when most edges are missing.
  constexpr double usual_quantile = 0.8;

  // The steps count either way round, because a picture that is one line off has edges here, but only reversed ones.
  const float usual = quantile(steps_seen, usual_quantile);
  std::vector<Offset> clear;

  // An edge with under a third of that step is only halo or noise.
  constexpr int faint_divisor = 3;
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    if (contrasts[i] > usual / faint_divisor) clear.push_back(offsets[i]);
  }
  return clear;
}

}  // namespace

std::vector<Edge> edges_of(const Bitmap& bitmap, Axis axis) {
  const cv::Point step = step_along(axis);
  std::vector<Edge> edges;
  for (int y = -step.y; y < bitmap.rows(); ++y) {
    for (int x = -step.x; x < bitmap.columns(); ++x) {
      if (bitmap.lit(x, y) != bitmap.lit(x + step.x, y + step.y)) edges.push_back({{x, y}, bitmap.lit(x, y)});
    }
  }
  return edges;
}

void refine_grid(Grid& grid, const Picture& picture, const Bitmap& bitmap, const Slack& slack, int rounds) {
  // The fit has ten unknowns, and needs some edges to spare.
  constexpr int fewest_edges = 16;
  for (int round = 0; round < rounds; ++round) {
    const Grid before = grid;
    in_parallel(2, [&](int index) {
      const Axis axis = both_axes.at(index);
      const auto offsets = edge_offsets(before, picture, edges_of(bitmap, axis), axis);
      if (offsets.size() >= fewest_edges) grid.fit(axis, offsets, slack);  // Each axis has its own coefficients.
    });
  }
}

}  // namespace oledqc
