#include "patterns/registration/pitch.hpp"

#include <numeric>

#include "patterns/parallel.hpp"
#include "patterns/registration/borders.hpp"

namespace oledqc {

// Short pieces are analysed apart, since the lens changes the pitch over the panel.
double count_cells(std::span<const Picture> pictures, const Corners& shape, Axis axis, double guess, PitchRange range) {
  // In this grid a cell is as long as the guess, wherever the perspective puts it.
  const cv::Size2d guessed = size_of(shape) / guess;
  const Grid grid(shape, guessed);
  const cv::Point2d along = step_along(axis);
  const cv::Point2d across = step_across(axis);
  const double length = along.dot(guessed);

  // A piece is padded to this length, which resolves the pitch to one percent.
  constexpr int spectrum_size = 512;
  // Even the shortest pitch that is sought, 0.45 of the guess, then has more than two samples.
  constexpr int samples_per_guess = 5;
  // A piece has at least one cycle and a half, and at most twenty pixels, over which the pitch hardly changes.
  constexpr int shortest_piece = 8;
  const int piece = std::clamp(static_cast<int>(length * samples_per_guess), shortest_piece, longest_border_signal);

  // The pieces lie all over the panel, so that a dead area does not hide the pitch. More would only cost time.
  constexpr int pieces = 12;
  constexpr int most_in_a_row = 4;
  const int in_a_row = std::clamp(static_cast<int>(length * samples_per_guess / piece), 1, most_in_a_row);
  const int bands = pieces / in_a_row;

  // Seven lines average out noise, and lie close enough to stay in phase when the outline is slightly askew. They are
  // not a whole pitch apart, so they cannot all fall into the gaps between pixels.
  constexpr int lines_each_side = 3;
  constexpr double line_spacing = 0.7;
  std::vector<float> window(piece);
  for (int i = 0; i < piece; ++i)
    window[i] = std::sin(std::numbers::pi_v<float> * (i + 0.5F) / static_cast<float>(piece));
  cv::Mat1f signals(pieces, spectrum_size, 0.0F);
  in_parallel(pieces, [&](int index) {
    const int band = index / in_a_row;
    const cv::Point2d middle =
        along * (length * (index % in_a_row + 0.5) / in_a_row) + across * (across.dot(guessed) * (band + 0.5) / bands);
    const cv::Point2d centre = grid.to_image(middle);
    const cv::Point2d step = (grid.to_image(middle + along) - centre) / samples_per_guess;
    const cv::Point2d line_step = (grid.to_image(middle + across) - centre) * line_spacing;
    const std::span<float> used(signals[index], piece);
    for (int line = -lines_each_side; line <= lines_each_side; ++line)
      add_border_signal(pictures, centre - step * (piece / 2.0) + line_step * line, step, used);
    const float mean = std::reduce(used.begin(), used.end()) / static_cast<float>(piece);
    for (int i = 0; i < piece; ++i) used[i] = (used[i] - mean) * window[i];
  });
  cv::Mat2f spectra;
  cv::dft(signals, spectra, cv::DFT_COMPLEX_OUTPUT | cv::DFT_ROWS);

  const auto bin_of = [&](double ratio) { return static_cast<int>(spectrum_size / (samples_per_guess * ratio)); };
  int best = 0;
  float most_power = -1;
  for (int bin = bin_of(range.longest); bin < bin_of(range.shortest); ++bin) {
    float power = 0;
    for (int i = 0; i < pieces; ++i) power += spectra(i, bin).dot(spectra(i, bin));
    if (power > most_power) std::tie(most_power, best) = std::pair(power, bin);
  }
  return length * samples_per_guess * best / spectrum_size;
}

}  // namespace oledqc
