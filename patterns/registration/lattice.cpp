#include "patterns/registration/lattice.hpp"

#include "patterns/parallel.hpp"
#include "patterns/photometry/statistics.hpp"
#include "patterns/registration/borders.hpp"
#include "patterns/registration/pitch.hpp"

namespace oledqc {
namespace {

/// A sighting is a tile's border, fixed in the picture so that it stays valid while the grid is bent.
struct Sighting {
  cv::Point2d at;
  cv::Point2d in_image;
  double strength;
};

std::vector<Offset> offsets_from(const std::vector<Sighting>& sightings, const Grid& grid, Axis axis) {
  std::vector<float> strengths;
  strengths.reserve(sightings.size());
  for (const Sighting& sighting : sightings) strengths.push_back(static_cast<float>(sighting.strength));

  // This is the strength of a sound tile, also when most tiles are partly dead.
  constexpr double strong_quantile = 0.8;
  const double strong = quantile(strengths, strong_quantile);
  std::vector<Offset> offsets;

  // The phase of a tile with a quarter of that strength is mostly noise.
  constexpr int weak_divisor = 4;
  // A strong tile is trusted to a twentieth of a pixel, and a weaker one less in proportion.
  constexpr double strong_sigma = 0.05;
  for (const Sighting& sighting : sightings) {
    if (sighting.strength <= strong / weak_divisor) continue;
    const cv::Point2d here = grid.to_image(sighting.at);
    const cv::Point2d along = grid.to_image(sighting.at + cv::Point2d(step_along(axis))) - here;
    offsets.push_back({sighting.at, (sighting.in_image - here).dot(along) / along.dot(along),
                       strong_sigma * std::max(1.0, strong / sighting.strength)});
  }
  return offsets;
}

/// In a dead tile there is only noise to follow.
std::vector<cv::Point> lit_tiles(const Lattice& lattice, const Outline& outline) {
  // The tiles may overhang the outline by a pixel on each side, so that a panel of 16 rows gets three.
  constexpr int overhang_cells = 2;
  const cv::Size count((lattice.cells.width + overhang_cells) / tile_cells,
                       (lattice.cells.height + overhang_cells) / tile_cells);
  const cv::Point first((lattice.cells.width - count.width * tile_cells) / 2,
                        (lattice.cells.height - count.height * tile_cells) / 2);

  // The fit has ten unknowns, so on a large panel every other tile is enough.
  constexpr int many_tiles = 150;
  std::vector<cv::Point> tiles;
  for (int i = 0; i < count.area(); ++i) {
    if (count.area() > many_tiles && (i % count.width + i / count.width) % 2 != 0) continue;
    const cv::Point tile = first + cv::Point(i % count.width, i / count.width) * tile_cells;
    if (outline.is_lit_at(lattice.grid.to_image(middle_of_tile(tile)))) tiles.push_back(tile);
  }
  return tiles;
}

/// Groups the tiles by their distance from the one nearest to their middle.
std::vector<std::vector<cv::Point>> rings_of(const std::vector<cv::Point>& tiles) {
  cv::Point2d middle;
  for (const cv::Point tile : tiles) middle += cv::Point2d(tile) / static_cast<double>(tiles.size());
  const auto distance = [&](cv::Point tile) { return cv::norm(cv::Point2d(tile) - middle); };
  middle = std::ranges::min(tiles, {}, distance);

  // The first ring holds only a tile's next neighbours, over which a rough start is off by a third of a pixel at most.
  // Each fit then reaches a little over a third further than it has seen, which holds even for a leaning camera.
  constexpr double first_ring_cells = 9;
  constexpr double ring_growth = 1.42;
  const auto ring_of = [&](cv::Point tile) {
    return static_cast<std::size_t>(
        std::ceil(std::log(std::max(1.0, distance(tile) / first_ring_cells)) / std::log(ring_growth)));
  };
  std::vector<std::vector<cv::Point>> rings(ring_of(std::ranges::max(tiles, {}, distance)) + 1);
  for (const cv::Point tile : tiles) rings[ring_of(tile)].push_back(tile);
  return rings;
}

void sight_ring(const std::vector<Picture>& pictures, const Grid& grid, const std::vector<cv::Point>& ring, Axis axis,
                std::vector<Sighting>& sightings) {
  std::vector<std::complex<double>> waves;
  std::complex<double> sum;
  for (const cv::Point tile : ring) sum += waves.emplace_back(tile_wave(pictures, grid, tile, axis));
  // Until the grid has a phase, half a pixel to the left and to the right must not be told apart.
  const double common = turns_of(sum);
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const cv::Point2d at = middle_of_tile(ring[i]);
    const double shift = common + turns_of(waves[i] * std::conj(sum));
    sightings.push_back({at, grid.to_image(at + cv::Point2d(step_along(axis)) * shift), std::abs(waves[i])});
  }
}

/// Returns the share of the tiles that lie on the grid. It is 0 if they are so few that they could do so by chance.
double agreement_of(const std::vector<Offset>& misses) {
  // This is three sigmas of a strong tile. By chance, only 30 % of the tiles would come so close.
  constexpr double close_pixels = 0.15;
  constexpr int fewest_close_tiles = 6;
  const auto close =
      std::ranges::count_if(misses, [](const Offset& miss) { return std::abs(miss.shift) < close_pixels; });
  return close < fewest_close_tiles ? 0 : static_cast<double>(close) / static_cast<double>(misses.size());
}

/// Works outwards in rings, so that the fit so far predicts each new tile to well within half a pixel. There is no
/// result unless the tiles agree on one lattice.
std::optional<Lattice> grown_from(Lattice lattice, const std::vector<Picture>& pictures, const Outline& outline) {
  lattice.tiles = lit_tiles(lattice, outline);
  if (lattice.tiles.empty()) return std::nullopt;
  std::array<std::vector<Sighting>, 2> sightings;
  for (const auto& ring : rings_of(lattice.tiles)) {
    const Grid before = lattice.grid;
    in_parallel(2, [&](int index) {
      const Axis axis = both_axes.at(index);
      sight_ring(pictures, before, ring, axis, sightings.at(index));
      // Each axis has its own coefficients.
      lattice.grid.fit(axis, offsets_from(sightings.at(index), before, axis), lens_slack);
    });
  }
  lattice.agreement = std::min(agreement_of(offsets_from(sightings[0], lattice.grid, Axis::x)),
                               agreement_of(offsets_from(sightings[1], lattice.grid, Axis::y)));
  constexpr double least_agreement = 0.75;
  return lattice.agreement >= least_agreement ? std::optional(lattice) : std::nullopt;
}

}  // namespace

bool Lattice::is_beyond_doubt() const {
  constexpr double nearly_all = 0.96;
  return agreement >= nearly_all;
}

std::optional<Lattice> find_lattice(const std::vector<Picture>& pictures, const Outline& outline, const Glass& glass,
                                    const Corners& shape, PitchSearch search) {
  // The outline's size gives the pitch within the first range, unless lines are dead both ways.
  constexpr PitchRange narrow{0.75, 1.25};
  constexpr PitchRange wide{0.45, 2.5};
  const cv::Size2d size = size_of(shape);
  const double aspect = glass.pitch_y.value / glass.pitch_x.value;
  const double guess = std::max(size.width / glass.columns, size.height / glass.rows / aspect);
  if (guess < 1) return std::nullopt;
  const double columns =
      count_cells(pictures, shape, Axis::x, guess, search == PitchSearch::any_products ? wide : narrow);
  const double pitch_down = size.width / columns * aspect;
  const double rows = search == PitchSearch::along_the_rows ? size.height / pitch_down
                                                            : count_cells(pictures, shape, Axis::y, pitch_down, narrow);
  if (std::min(columns, rows) < tile_cells) return std::nullopt;
  return grown_from({Grid(shape, {columns, rows}), {cvRound(columns), cvRound(rows)}}, pictures, outline);
}

std::optional<Lattice> follow_lattice(const Picture& picture, const Outline& outline, const Glass& glass,
                                      const Grid& earlier) {
  return grown_from({earlier, {glass.columns, glass.rows}}, {picture}, outline);
}

}  // namespace oledqc
