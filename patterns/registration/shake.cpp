#include "patterns/registration/shake.hpp"

#include <numeric>

#include <opencv2/imgproc.hpp>

#include "patterns/parallel.hpp"
#include "patterns/photometry/ambient.hpp"
#include "patterns/registration/borders.hpp"

namespace oledqc {
namespace {

/// Returns how far along an axis a picture's borders lie from the lattice's, from -0.5 to 0.5 pitch, if they show.
std::optional<double> phase_of(const Picture& picture, const Lattice& lattice, Axis axis) {
  // A dozen tiles are enough for most pictures. Faint gaps get up to four dozen.
  constexpr std::size_t tiles_per_round = 12;
  constexpr std::size_t rounds = 4;
  // Waves of pure noise add up to this many times their spread in one picture of some thousands.
  constexpr double least_significance = 4;
  const std::size_t stride = std::max<std::size_t>(1, lattice.tiles.size() / tiles_per_round) | 1U;
  std::complex<double> sum;
  double energy = 0;
  int count = 0;
  for (std::size_t round = 0; round < std::min(rounds, stride); ++round) {
    for (std::size_t i = round; i < lattice.tiles.size(); i += stride, ++count) {
      const std::complex<double> wave = tile_wave({&picture, 1}, lattice.grid, lattice.tiles[i], axis);
      sum += wave;
      energy += std::norm(wave);
    }
    if (std::norm(sum) > least_significance * least_significance * (energy - std::norm(sum) / count))
      return turns_of(sum);
  }
  return std::nullopt;
}

/// Returns the displacements that a phase may stand for, with the smallest first.
std::vector<double> displacements_for(double phase) {
  // A smaller phase is within the error of measuring it.
  constexpr double least_phase = 0.03;
  constexpr double greatest_displacement = 0.75;
  if (std::abs(phase) < least_phase) return {0};
  const double other = phase - std::copysign(1, phase);
  return std::abs(other) < greatest_displacement ? std::vector{phase, other} : std::vector{phase};
}

/// The displacements of one frame that its phases leave open, in camera pixels.
std::vector<cv::Point2f> possible_shifts(const Picture& picture, const Lattice& lattice) {
  const std::optional<double> across = phase_of(picture, lattice, Axis::x);
  const std::optional<double> down = phase_of(picture, lattice, Axis::y);
  std::vector<cv::Point2f> shifts;
  const cv::Point2d middle = cv::Point2d(lattice.cells) / 2;
  for (const double x : displacements_for(across.value_or(0))) {
    for (const double y : displacements_for(down.value_or(0)))
      shifts.emplace_back(lattice.grid.to_image(middle + cv::Point2d(x, y)) - lattice.grid.to_image(middle));
  }
  return shifts;
}

/// Chooses, for each frame, the shift that keeps most of its light where the panel lights. The pattern has no say, so a
/// picture that the module has shifted is not moved back.
std::vector<cv::Point2f> best_overlaps(const std::vector<Frame>& frames, const FrameRoles& roles,
                                       const cv::Mat2f& centres, const cv::Mat1f& patterned,
                                       const std::vector<std::vector<cv::Point2f>>& possible) {
  // A sheen must not pull a frame towards its brighter side, nor may the labels round the glass have a say.
  const cv::Mat1f dark =
      roles.all_off ? frames[*roles.all_off].picture.nearest_light(centres) : cv::Mat1f(centres.size(), 0.0F);
  const cv::Mat1f room = without_thin_light(dark);
  const auto own_light = [&](std::size_t i, cv::Point2f shift) {
    return cv::Mat1f(frames[i].picture.nearest_light(centres, shift) - room);
  };
  cv::Mat1f beside_dark;
  cv::dilate(dark, beside_dark, cv::Mat());
  const cv::Mat1f change(patterned - beside_dark);
  const double least_light = cv::mean(change, change > cv::mean(cv::max(change, 0)))[0] / 3;
  constexpr int reach_cells = 7;
  cv::Mat1b near_panel;
  cv::dilate(change > least_light, near_panel, cv::Mat1b(reach_cells, reach_cells, 1));

  cv::Mat1f lit;
  const auto take_as_lit = [&](const cv::Mat1f& light) {
    cv::Mat1b(near_panel & (light > least_light)).convertTo(lit, CV_32F);
  };
  const auto best_for = [&](std::size_t i) {
    return std::ranges::max(possible[i], {}, [&](cv::Point2f shift) { return own_light(i, shift).dot(lit); });
  };
  take_as_lit(cv::Mat1f(patterned - room));
  const cv::Point2f of_all_on = best_for(roles.all_on);
  take_as_lit(own_light(roles.all_on, of_all_on));
  std::vector<cv::Point2f> shifts;
  for (std::size_t i = 0; i < frames.size(); ++i) shifts.push_back(i == roles.all_on ? of_all_on : best_for(i));
  return shifts;
}

}  // namespace

std::vector<cv::Point2f> find_shifts(const std::vector<Frame>& frames, const FrameRoles& roles, const Lattice& lattice,
                                     const cv::Mat2f& centres, const cv::Mat1f& patterned) {
  std::vector<std::vector<cv::Point2f>> possible(frames.size(), {cv::Point2f()});
  in_parallel(frames.size(), [&](int i) {
    if (std::cmp_not_equal(i, roles.patterned.front()) && roles.all_off != i)
      possible[i] = possible_shifts(frames[i].picture, lattice);
  });
  std::vector<cv::Point2f> shifts(frames.size());
  std::ranges::transform(possible, shifts.begin(), [](const auto& choices) { return choices.front(); });
  if (std::ranges::any_of(possible, [](const auto& choices) { return choices.size() > 1; }))
    shifts = best_overlaps(frames, roles, centres, patterned, possible);

  // The dark frame shows no borders, and is likeliest to lie amid the others.
  if (roles.all_off)
    shifts[*roles.all_off] = std::reduce(shifts.begin(), shifts.end()) / static_cast<float>(frames.size() - 1);
  return shifts;
}

}  // namespace oledqc
