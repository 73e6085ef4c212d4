#include "patterns/registration/lattice.hpp"

#include <complex>
#include <numbers>

#include "patterns/parallel.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// With four samples to a cycle, a wave's two components are plain differences.
constexpr int samples_per_pitch = 4;
/// A tile is large enough to average out noise, and small enough for two to fit into a panel of 16 rows.
constexpr int tile_cells = 6;

/// Adds, for each of the evenly spaced points from `start`, how much it looks like a border between pixels.
void add_border_signal(const LatticeViews& views, cv::Point2d start, cv::Point2d step, std::span<float> signal) {
  for (std::size_t i = 0; i < signal.size(); ++i) {
    signal[i] -= views.all_on.light_at(start + step * static_cast<double>(i));
  }
  for (const Picture& picture : views.patterned) {
    float behind = picture.light_at(start - step);
    float here = picture.light_at(start);
    for (std::size_t i = 0; i < signal.size(); ++i) {
      const float ahead = picture.light_at(start + step * static_cast<double>(i + 1));
      signal[i] += std::abs(ahead - behind);
      behind = std::exchange(here, ahead);
    }
  }
}

/// Finds the pitch along `along`, in camera pixels, between `shortest` and `longest` times the guess. Short pieces are
/// analysed apart, since the lens changes the pitch over the panel.
double find_pitch(const LatticeViews& views, cv::Point2d corner, cv::Point2d along, cv::Point2d across, double guess,
                  double shortest, double longest) {
  // A piece is padded to this length, which resolves the pitch to half a percent.
  constexpr int spectrum_size = 1024;
  const double length = cv::norm(along);

  // Even the shortest pitch that is sought, 0.45 of the guess, then has more than two samples.
  constexpr int samples_per_guess = 5;
  const double spacing = guess / samples_per_guess;

  // A piece has at least one cycle and a half, and at most twenty pixels, over which the pitch hardly changes.
  constexpr int shortest_piece = 8;
  constexpr int longest_piece = 100;
  const int piece = std::clamp(static_cast<int>(length / spacing), shortest_piece, longest_piece);

  // More pieces would only cost time.
  constexpr int most_pieces = 4;
  const int pieces = std::clamp(static_cast<int>(length / spacing / piece), 1, most_pieces);
  const cv::Point2d step = along / length * spacing;

  // The lines are not a whole pitch apart, so they cannot all fall into the gaps between pixels.
  constexpr double line_spacing = 0.7;
  const cv::Point2d line_step = across / cv::norm(across) * (guess * line_spacing);

  cv::Mat1f power(1, spectrum_size, 0.0F);

  // The pieces lie in three bands across the panel, so that a dead area does not hide the pitch.
  constexpr std::array bands{0.2, 0.5, 0.8};
  // Seven lines average out noise, and lie close enough to stay in phase when the outline is slightly askew.
  constexpr int lines_each_side = 3;
  for (const double band : bands) {
    for (int index = 0; index < pieces; ++index) {
      const cv::Point2d start = corner + across * band + along * ((index + 0.5) / pieces) - step * (piece / 2.0);
      cv::Mat1f signal(1, spectrum_size, 0.0F);
      const std::span<float> used(signal[0], piece);
      for (int line = -lines_each_side; line <= lines_each_side; ++line)
        add_border_signal(views, start + line_step * line, step, used);
      const auto mean = static_cast<float>(cv::sum(signal)[0] / piece);
      for (int i = 0; i < piece; ++i) {
        used[i] = (used[i] - mean) * std::sin(std::numbers::pi_v<float> * (i + 0.5F) / static_cast<float>(piece));
      }
      cv::Mat2f spectrum;
      cv::dft(signal, spectrum, cv::DFT_COMPLEX_OUTPUT);
      for (int k = 0; k < spectrum_size / 2; ++k) power(k) += spectrum(k).dot(spectrum(k));
    }
  }
  const auto bin_of = [&](double ratio) { return static_cast<int>(spectrum_size * spacing / (guess * ratio)); };
  const float* peak = std::max_element(power[0] + bin_of(longest), power[0] + bin_of(shortest));
  return spectrum_size * spacing / static_cast<double>(peak - power[0]);
}

/// Returns the border signal's wave of one cycle per pixel in a tile. Its angle tells how far off the grid is.
std::complex<double> tile_wave(const LatticeViews& views, const Grid& grid, cv::Point tile, Axis axis) {
  const cv::Point2d half(tile_cells / 2.0, tile_cells / 2.0);
  const cv::Point2d middle = cv::Point2d(tile) + half;
  const cv::Point2d centre = grid.to_image(middle);
  const cv::Point2d along = grid.to_image(middle + cv::Point2d(step_along(axis))) - centre;
  const cv::Point2d across = grid.to_image(middle + cv::Point2d(step_across(axis))) - centre;
  std::array<float, std::size_t{tile_cells} * samples_per_pitch> signal{};

  // These run through the middles of the tile's outer and inner pixels. Odd and even lines are both among them, since
  // every other one may be dead.
  constexpr std::array lines{-2.5, -0.5, 0.5, 2.5};
  for (const double line : lines) {
    add_border_signal(views, centre - along * half.x + across * line, along / samples_per_pitch, signal);
  }
  std::complex<double> wave;
  for (std::size_t i = 0; i < signal.size(); i += samples_per_pitch) {
    wave += std::complex<double>(signal[i] - signal[i + 2], signal[i + 1] - signal[i + 3]);
  }
  return wave;
}

double turns_of(std::complex<double> wave) { return std::arg(wave) / (2 * std::numbers::pi); }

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

bool shows_light(const LatticeViews& views, const Grid& grid, cv::Point tile, float least) {
  // The probes lie on the tile's diagonal, at different places within a pixel, so they cannot all fall into gaps.
  constexpr std::array probes{1.0, 2.3, 3.6, 4.9};
  return std::ranges::any_of(probes, [&](double along) {
    const cv::Point2d at = grid.to_image({tile.x + along, tile.y + along});
    const auto is_lit = [&](const Picture& picture) { return picture.light_at(at) > least; };
    return is_lit(views.all_on) || std::ranges::any_of(views.patterned, is_lit);
  });
}

/// Groups the lit tiles by their distance from the one nearest the middle. In a dead tile there is only noise to
/// follow.
std::vector<std::vector<cv::Point>> rings_of_tiles(const LatticeViews& views, const Lattice& lattice,
                                                   float least_light) {
  // Over two tiles, an error of 2 % in the pitch adds up to only a quarter of a pixel.
  constexpr double ring_cells = 12;

  // The tiles may overhang the outline by a pixel on each side, so that a panel of 16 rows gets three.
  constexpr int overhang_cells = 2;
  const cv::Size count((lattice.cells.width + overhang_cells) / tile_cells,
                       (lattice.cells.height + overhang_cells) / tile_cells);
  const cv::Point first((lattice.cells.width - count.width * tile_cells) / 2,
                        (lattice.cells.height - count.height * tile_cells) / 2);
  std::vector<cv::Point> tiles;
  for (int i = 0; i < count.area(); ++i) {
    const cv::Point tile = first + cv::Point(i % count.width, i / count.width) * tile_cells;
    if (shows_light(views, lattice.grid, tile, least_light)) tiles.push_back(tile);
  }
  if (tiles.empty()) return {};
  cv::Point2d middle = cv::Point2d(lattice.cells.width - tile_cells, lattice.cells.height - tile_cells) / 2;
  const auto distance = [&](cv::Point tile) { return cv::norm(cv::Point2d(tile) - middle); };
  if (const cv::Point nearest = std::ranges::min(tiles, {}, distance); distance(nearest) > tile_cells) middle = nearest;
  std::vector<std::vector<cv::Point>> rings(
      static_cast<std::size_t>(distance(std::ranges::max(tiles, {}, distance)) / ring_cells) + 1);
  for (const cv::Point tile : tiles) rings[static_cast<std::size_t>(distance(tile) / ring_cells)].push_back(tile);
  return rings;
}

/// Works outwards in rings, so that the fit so far predicts each new tile to well within half a pixel.
/// Returns whether the tiles agree on one lattice.
bool grow(const LatticeViews& views, Lattice& lattice, float least_light) {
  const auto rings = rings_of_tiles(views, lattice, least_light);
  if (rings.empty()) return false;
  std::array<std::vector<Sighting>, 2> sightings;
  for (const auto& ring : rings) {
    const Grid before = lattice.grid;
    in_parallel(2, [&](int index) {
      const Axis axis = both_axes.at(index);
      std::vector<std::complex<double>> waves;
      std::complex<double> sum;
      for (const cv::Point tile : ring) sum += waves.emplace_back(tile_wave(views, before, tile, axis));
      // Until the grid has a phase, half a pixel to the left and to the right must not be told apart.
      const double common = turns_of(sum);
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const cv::Point2d at = cv::Point2d(ring[i]) + cv::Point2d(tile_cells, tile_cells) / 2;
        const double shift = common + turns_of(waves[i] * std::conj(sum));
        sightings.at(index).push_back(
            {at, before.to_image(at + cv::Point2d(step_along(axis)) * shift), std::abs(waves[i])});
      }
    });
    for (std::size_t i = 0; i < 2; ++i) {
      lattice.grid.fit(both_axes.at(i), offsets_from(sightings.at(i), before, both_axes.at(i)), lens_slack);
    }
  }

  // This is three sigmas of a strong tile. By chance, only 30 % of the tiles would come so close.
  constexpr double close_pixels = 0.15;
  // Three quarters of the tiles must agree, and so many that they cannot do so by chance.
  constexpr int fewest_close_tiles = 6;
  constexpr int close_quarters = 3;
  for (std::size_t i = 0; i < 2; ++i) {
    const auto misses = offsets_from(sightings.at(i), lattice.grid, both_axes.at(i));
    const auto close =
        std::ranges::count_if(misses, [](const Offset& miss) { return std::abs(miss.shift) < close_pixels; });
    if (close < fewest_close_tiles || close * 4 < std::ssize(misses) * close_quarters) return false;
  }
  return true;
}

}  // namespace

std::optional<Lattice> find_lattice(const LatticeViews& views, const Outline& outline, cv::Size cells, double aspect) {
  const cv::Point2d corner = outline.corners[0];
  const cv::Point2d right = outline.corners[1] - corner;
  const cv::Point2d down = outline.corners[3] - corner;
  const cv::Size2d size = outline.size();
  // Dead lines or another product make the outline a poor guide to the pitch, so the search is wide.
  const double guess = std::max(size.width / cells.width, size.height / cells.height / aspect);
  if (guess < 1) return std::nullopt;

  // The range covers a panel with half or twice as many pixels as the product, with some room.
  constexpr double wide_shortest = 0.45;
  constexpr double wide_longest = 2.5;
  std::vector<std::pair<double, double>> searches{{wide_shortest, wide_longest}};

  // Blur and a leaning camera change a panel's shape by less than this.
  constexpr double same_shape_within = 0.15;
  // Where the pitch is roughly known, it is sought within the same 15 %, and its inverse.
  constexpr double narrow_shortest = 0.85;
  constexpr double narrow_longest = 1.18;

  // With every other column dead, twice the pitch is the stronger, but the outline still has the product's shape.
  if (std::abs(size.aspectRatio() * aspect / cells.aspectRatio() - 1) < same_shape_within)
    searches.emplace(searches.begin(), narrow_shortest, narrow_longest);

  // The halo on a dead tile stays under a quarter of the lit level.
  constexpr int lit_divisor = 4;
  for (const auto& [shortest, longest] : searches) {
    const double pitch_x = find_pitch(views, corner, right, down, guess, shortest, longest);
    const double pitch_y = find_pitch(views, corner, down, right, pitch_x * aspect, narrow_shortest, narrow_longest);
    const cv::Size2d counted(size.width / pitch_x, size.height / pitch_y);
    Lattice lattice{Grid(outline.corners, counted), {cvRound(counted.width), cvRound(counted.height)}};
    if (std::min(counted.width, counted.height) >= tile_cells &&
        grow(views, lattice, outline.black + outline.lit / lit_divisor))
      return lattice;
  }
  return std::nullopt;
}

}  // namespace oledqc
