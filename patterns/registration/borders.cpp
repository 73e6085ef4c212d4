#include "patterns/registration/borders.hpp"

namespace oledqc {

void add_border_signal(std::span<const Picture> pictures, cv::Point2d start, cv::Point2d step,
                       std::span<float> signal) {
  std::array<float, longest_border_signal + 2> buffer;  // NOLINT(*-member-init): read_line fills what is used.
  CV_Assert(signal.size() <= longest_border_signal);
  const std::span light(buffer.data(), signal.size() + 2);
  for (const Picture& picture : pictures) {
    picture.read_line(start - step, step, light);
    for (std::size_t i = 0; i < signal.size(); ++i) signal[i] += std::abs(light[i + 2] - light[i]) - light[i + 1];
  }
}

std::complex<double> tile_wave(std::span<const Picture> pictures, const Grid& grid, cv::Point tile, Axis axis) {
  // With four samples to a cycle, a wave's two components are plain differences.
  constexpr int samples_per_pitch = 4;
  constexpr int length = tile_cells * samples_per_pitch;
  const cv::Point2d middle = middle_of_tile(tile);
  const cv::Point2d centre = grid.to_image(middle);
  const cv::Point2d along = grid.to_image(middle + cv::Point2d(step_along(axis))) - centre;
  const cv::Point2d across = grid.to_image(middle + cv::Point2d(step_across(axis))) - centre;
  std::array<float, length + 1> signal{};
  for (int line = 0; line < tile_cells; ++line) {
    add_border_signal(pictures, centre - along * (tile_cells / 2.0) + across * (line + 0.5 - tile_cells / 2.0),
                      along / samples_per_pitch, signal);
  }

  // The ends are faded, since a pattern's light, or a slope, would otherwise leak into the wave where it is cut off.
  std::complex<double> wave;
  constexpr std::array<std::complex<double>, samples_per_pitch> phases{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  for (int i = 0; i <= length; ++i) {
    const double fade = std::min({i, length - i, samples_per_pitch});
    wave += phases.at(i % samples_per_pitch) * (fade * signal.at(i));
  }
  return wave;
}

}  // namespace oledqc
