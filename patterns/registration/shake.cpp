#include "patterns/registration/shake.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/parallel.hpp"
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
    if (std::norm(sum) > least_significance * least_significance * (energy - std::norm(sum) / count)) return turns_of(sum);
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
  if (!across && !down) return shifts;
  const cv::Point2d middle = cv::Point2d(lattice.cells) / 2;
  for (const double x : displacements_for(across.value_or(0))) {
    for (const double y : displacements_for(down.value_or(0)))
      shifts.emplace_back(lattice.grid.to_image(middle + cv::Point2d(x, y)) - lattice.grid.to_image(middle));
  }
  return shifts;
}

/// Chooses the shift that keeps most of a picture's light where the panel lights. The pattern has no say, so a picture
/// that the module has shifted is not moved back.
cv::Point2f best_overlap(const Picture& picture, const std::vector<cv::Point2f>& shifts, const cv::Mat2f& centres,
                         const cv::Mat1f& weights) {
  if (shifts.size() < 2) return shifts.empty() ? cv::Point2f() : shifts.front();
  cv::Point2f best;
  double most = -HUGE_VAL;
  for (const cv::Point2f shift : shifts) {
    const double overlap = picture.nearest_light(centres, shift).dot(weights);
    if (overlap > most) std::tie(most, best) = std::pair(overlap, shift);
  }
  return best;
}

}  // namespace

std::vector<cv::Point2f> find_shifts(const std::vector<Frame>& frames, const FrameRoles& roles, const Lattice& lattice,
                                     const cv::Mat2f& centres, const cv::Mat1f& patterned) {
  std::vector<std::vector<cv::Point2f>> possible(frames.size());
  in_parallel(frames.size(), [&](int i) {
    if (std::cmp_not_equal(i, roles.patterned.front()) && roles.all_off != i) possible[i] = possible_shifts(frames[i].picture, lattice);
  });
  std::vector<cv::Point2f> shifts(frames.size());
  const bool is_open = std::ranges::any_of(possible, [](const auto& choices) { return choices.size() > 1; });
  cv::Mat1f lit;
  cv::Mat1f room;
  if (is_open) {
    // The room's light must not pull a frame towards the labels round the glass.
    room = roles.all_off ? frames[*roles.all_off].picture.nearest_light(centres) : cv::Mat1f(centres.size(), 0.0F);
    cv::dilate(room, room, cv::Mat());
    lit = cv::max(patterned - room, 0);
  }
  shifts[roles.all_on] = best_overlap(frames[roles.all_on].picture, possible[roles.all_on], centres, lit);
  if (is_open) {
    // Every working pixel weighs the same, or else the pattern's chance match with their spread would decide.
    const cv::Mat1f all_on(frames[roles.all_on].picture.nearest_light(centres, shifts[roles.all_on]) - room);
    cv::Mat1b(all_on > cv::mean(all_on, lit > cv::mean(lit))[0] / 3).convertTo(lit, CV_32F);
  }
  cv::Point2f sum;
  for (std::size_t i = 0; i < frames.size(); ++i) {
    if (i != roles.all_on) shifts[i] = best_overlap(frames[i].picture, possible[i], centres, lit);
    sum += shifts[i];
  }

  // The dark frame shows no borders, and is likeliest to lie amid the others.
  if (roles.all_off) shifts[*roles.all_off] = sum / static_cast<float>(frames.size() - 1);
  return shifts;
}

}  // namespace oledqc
