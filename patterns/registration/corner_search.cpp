#include "patterns/registration/corner_search.hpp"

#include <map>

#include <opencv2/imgproc.hpp>

#include "patterns/parallel.hpp"
#include "patterns/photometry/statistics.hpp"
#include "patterns/registration/refine.hpp"
#include "patterns/registration/shapes.hpp"

namespace oledqc {
namespace {

/// The picture is resampled at a quarter of a display pixel, which is the step of the finest passes.
constexpr int steps_per_cell = 4;
/// A tile is about as large as a small letter, so all of it is off by nearly the same shift.
constexpr int search_tile_cells = 6;

/// These are the shifts along one axis at the four corners, and a bow between the ends. Rough corners need the bow,
/// since one side that is too long tilts the perspective and moves the panel's middle by several pixels.
using Shifts = cv::Vec<float, 5>;
constexpr int bow_index = 4;

/// A pass is one search along an axis. Its lengths are in display pixels.
struct Pass {
  Axis axis;
  float corner_range;
  float bow_range;
  float step;
  int leeway;  ///< The other axis may still be this far off.

  int reach() const { return cvCeil(corner_range + bow_range); }
};

/// A tile says how well the edges in one part of the bitmap match at each shift along the axis.
struct Tile {
  cv::Point2d middle;
  int edges = 0;
  Shifts shares;
  cv::Mat1f by_shift;
};

/// Resamples the picture on the grid. Sample (0, 0) is the centre of the margin's first cell.
cv::Mat1f rectified(const Picture& picture, const Grid& grid, cv::Size cells, int margin) {
  cv::Mat1f view((cells.height + 2 * margin) * steps_per_cell, (cells.width + 2 * margin) * steps_per_cell);
  in_parallel(view.rows, [&](int y) {
    for (int x = 0; x < view.cols; ++x) {
      const cv::Point2d at = cv::Point2d(x, y) / steps_per_cell + cv::Point2d(1, 1) * (0.5 - margin);
      view(y, x) = picture.light_at(grid.to_image(at));
    }
  });

  // A sigma of half the coarse passes' step keeps a match from falling between two steps.
  constexpr double smoothing_cells = 0.25;
  cv::GaussianBlur(view, view, {}, smoothing_cells * steps_per_cell);
  return view;
}

std::vector<Tile> match_tiles(const Picture& picture, const Bitmap& bitmap, const Grid& grid, const Pass& pass) {
  const cv::Point reach = step_along(pass.axis) * pass.reach() + step_across(pass.axis) * pass.leeway;
  const int margin = std::max(reach.x, reach.y) + 1;
  const cv::Mat1f view = rectified(picture, grid, {bitmap.columns(), bitmap.rows()}, margin);
  const auto around = [&](cv::Point cell) {
    const cv::Point centre = cell + cv::Point(margin, margin);
    return view(cv::Rect((centre - reach) * steps_per_cell, (centre + reach) * steps_per_cell + cv::Point(1, 1)));
  };
  std::map<std::pair<int, int>, Tile> by_place;
  for (const Axis axis : both_axes) {
    for (const Edge& edge : edges_of(bitmap, axis)) {
      Tile& tile = by_place[{edge.before.x / search_tile_cells, edge.before.y / search_tile_cells}];
      const cv::Point after = edge.before + step_along(axis);
      if (tile.edges++ == 0) tile.by_shift = cv::Mat1f(around(after).size(), 0.0F);
      tile.by_shift += around(edge.lit_before ? edge.before : after);
      tile.by_shift -= around(edge.lit_before ? after : edge.before);
      tile.middle += cv::Point2d(edge.before + after + cv::Point(1, 1)) / 2;
    }
  }
  std::vector<Tile> tiles;
  for (auto& [place, tile] : by_place) {
    tile.middle /= tile.edges;
    const double u = std::clamp(tile.middle.x / bitmap.columns(), 0.0, 1.0);
    const double v = std::clamp(tile.middle.y / bitmap.rows(), 0.0, 1.0);
    const double along = pass.axis == Axis::x ? u : v;
    tile.shares = cv::Vec<double, 5>((1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v, 4 * along * (1 - along));
    cv::reduce(tile.by_shift.clone(), tile.by_shift, pass.axis == Axis::x ? 0 : 1, cv::REDUCE_MAX);
    tiles.push_back(tile);
  }
  return tiles;
}

/// Tries every combination, since a hill climb stops wherever text fits one pixel off.
Shifts best_shifts(const std::vector<Tile>& tiles, const Pass& pass) {
  const int choices = 2 * cvRound(pass.corner_range / pass.step) + 1;
  const int bows = 2 * static_cast<int>(pass.bow_range / pass.step) + 1;
  const auto value = [&](int index, int count) { return static_cast<float>(2 * index - count + 1) / 2 * pass.step; };
  const float centre = static_cast<float>(pass.reach() * steps_per_cell) + 0.5F;
  std::vector<std::pair<float, Shifts>> best(choices, {-HUGE_VALF, {}});

  // A shift of one pixel costs a thousandth of the match, which only breaks ties.
  constexpr float movement_penalty = 0.001F;
  in_parallel(choices, [&](int first) {
    std::vector<float> sums(bows);
    for (int rest = 0; rest < choices * choices * choices; ++rest) {
      Shifts tried(value(first, choices), value(rest % choices, choices), value(rest / choices % choices, choices),
                   value(rest / choices / choices, choices), value(0, bows));
      std::ranges::fill(sums, 0);
      for (const Tile& tile : tiles) {
        const float* by_shift = tile.by_shift[0];
        float at = centre + tile.shares.dot(tried) * steps_per_cell;
        for (float& sum : sums) {
          sum += by_shift[static_cast<int>(at)];
          at += tile.shares[bow_index] * pass.step * steps_per_cell;
        }
      }
      for (int bow = 0; bow < bows; ++bow) {
        tried[bow_index] = value(bow, bows);
        // Corners far from any content are barely tied down. Of equal matches, the one that moves least wins.
        const float match = sums[bow] - std::abs(sums[bow]) * movement_penalty * tried.dot(tried);
        if (match > best[first].first) best[first] = {match, tried};
      }
    }
  });
  return std::ranges::max(best, {}, [](const auto& entry) { return entry.first; }).second;
}

Corners corners_of(cv::Size cells) {
  return {cv::Point(0, 0), cv::Point(cells.width, 0), cv::Point(cells), cv::Point(0, cells.height)};
}

/// Returns the perspective view that best moves each tile as found. The `shifts` at the corners count for little.
Grid moved_grid(const Grid& grid, cv::Size cells, const std::vector<Tile>& tiles, const Shifts& shifts, Axis axis) {
  const cv::Point2d along = step_along(axis);
  const double unit = cells.width;
  LeastSquares<8> problem;

  // This pass has not measured the other axis, so that is held in place only lightly.
  constexpr double other_axis_weight = 0.02;
  const auto add = [&](cv::Point2d at, double shift, double weight) {
    const cv::Point2d from = at / unit;
    const cv::Point2d to = (at + along * shift) / unit;
    problem.add({from.x, from.y, 1, 0, 0, 0, -from.x * to.x, -from.y * to.x}, to.x,
                weight * (other_axis_weight + along.x));
    problem.add({0, 0, 0, from.x, from.y, 1, -from.x * to.y, -from.y * to.y}, to.y,
                weight * (other_axis_weight + along.y));
  };
  Corners corners = corners_of(cells);
  for (const Tile& tile : tiles) add(tile.middle, tile.shares.dot(shifts), tile.edges);
  for (int i = 0; i < 4; ++i) add(corners.at(i), shifts[i], 1);
  const auto h = problem.solve(LeastSquares<8>::Vector::all(0));
  for (cv::Point2d& corner : corners) {
    const cv::Vec3d to =
        cv::Matx33d(h[0], h[1], h[2], h[3], h[4], h[5], h[6], h[7], 1) * cv::Vec3d(corner.x / unit, corner.y / unit, 1);
    corner = grid.to_image(cv::Point2d(to[0], to[1]) * (unit / to[2]));
  }
  return {corners, cells};
}

}  // namespace

Grid search_corners(const Picture& picture, const Bitmap& bitmap, const Corners& hints) {
  const cv::Size cells(bitmap.columns(), bitmap.rows());

  // The longer a panel is, the more a wrong corner tilts it. The cap bounds the time of the search.
  constexpr float bow_per_aspect = 1.25F;
  constexpr float most_bow = 6.0F;
  const float widest_bow = std::min(most_bow, bow_per_aspect * static_cast<float>(cells.aspectRatio()));
  Grid grid(hints, cells);
  // The hints are good to about two pixels, so the first pass on each axis covers a little more, in half pixels.
  // Each later pass has less left to correct. The last two go in quarters, since refine_grid needs a third of a pixel.
  const std::array passes{
      Pass{.axis = Axis::x, .corner_range = 2.5F, .bow_range = widest_bow, .step = 0.5F, .leeway = 3},
      Pass{.axis = Axis::y, .corner_range = 2.5F, .bow_range = 0.5F, .step = 0.5F, .leeway = 1},
      Pass{.axis = Axis::x, .corner_range = 2, .bow_range = widest_bow / 2, .step = 0.5F, .leeway = 0},
      Pass{.axis = Axis::y, .corner_range = 1, .bow_range = 0, .step = 0.25F, .leeway = 0},
      Pass{.axis = Axis::x, .corner_range = 0.75F, .bow_range = 0.5F, .step = 0.25F, .leeway = 0}};
  for (const Pass& pass : passes) {
    const std::vector<Tile> tiles = match_tiles(picture, bitmap, grid, pass);
    grid = moved_grid(grid, cells, tiles, best_shifts(tiles, pass), pass.axis);
  }
  return grid;
}

}  // namespace oledqc
