#include "patterns/photometry/dark_frame.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/photometry/ambient.hpp"

namespace oledqc {
namespace {

/// Returns the cells nearest to the brightest spots. However a pixel is displaced, four cells hold most of its light.
std::vector<cv::Point> cells_at_spots(const cv::Mat1f& thin, float least_light) {
  // Hot camera pixels and noise make spots too, but fewer than this that are as bright as a stuck pixel.
  constexpr std::size_t most_spots = 24;
  cv::Mat1f sums;
  cv::boxFilter(thin, sums, -1, {2, 2}, {0, 0}, false, cv::BORDER_CONSTANT);

  // The outermost cells are beyond the panel, where a label may lie.
  const cv::Rect inner(1, 1, thin.cols - 3, thin.rows - 3);
  std::vector<cv::Point> cells;
  while (cells.size() < most_spots) {
    double most = 0;
    cv::Point block;
    cv::minMaxLoc(sums(inner), nullptr, &most, nullptr, &block);
    if (most < least_light) break;
    block += inner.tl();
    cv::Point brightest;
    cv::minMaxLoc(thin({block, cv::Size(2, 2)}), nullptr, nullptr, nullptr, &brightest);
    cells.push_back(block + brightest);
    sums({cells.back() - cv::Point(1, 1), cv::Size(2, 2)}) = 0;
  }
  return cells;
}

struct Spot {
  cv::Point cell;
  cv::Point2d offset;  ///< It lies so many pitches from that cell's middle.
  float light = 0;
  float light_unmoved = 0;
};

cv::Point2f shift_for(const DarkReading& dark, const Grid& grid, const Spot& spot) {
  const cv::Point2d at = spot.cell - dark.panel.tl();
  return dark.shift + cv::Point2f(grid.to_image(at + spot.offset) - grid.to_image(at));
}

/// Reads one cell at each of the `shifts`.
CellSamples read_cell(const DarkReading& dark, const Grid& grid, cv::Point cell, double window,
                      const std::vector<cv::Point2f>& shifts) {
  return sample_cells(std::vector(shifts.size(), dark.picture), grid, {cell - dark.panel.tl(), cv::Size(1, 1)}, window,
                      dark.hot_margin, shifts);
}

/// A webcam spreads a hot camera pixel into a spot, but that is still narrower than a display pixel.
bool fills_cell(const DarkReading& dark, const Grid& grid, const Spot& spot, float room) {
  // Over its whole cell a display pixel keeps two thirds of the light of its middle or more, and such a spot about 0.4.
  constexpr float least_share = 0.52F;
  constexpr double whole_cell = 1;
  return read_cell(dark, grid, spot.cell, whole_cell, {shift_for(dark, grid, spot)}).light[0](0) - room >
         least_share * spot.light;
}

/// Reads a cell at offsets of up to half a pitch each way, and keeps the brightest.
Spot brightest_round(const DarkReading& dark, const Grid& grid, cv::Point cell, float room) {
  // A window that is off by half of a step still reads nearly all of its pixel.
  constexpr int steps_each_way = 3;
  std::vector<Spot> spots;
  std::vector<cv::Point2f> shifts;
  for (int y = -steps_each_way; y <= steps_each_way; ++y) {
    for (int x = -steps_each_way; x <= steps_each_way; ++x) {
      spots.push_back({cell, cv::Point2d(x, y) / (2.0 * steps_each_way)});
      shifts.push_back(shift_for(dark, grid, spots.back()));
    }
  }
  const CellSamples samples = read_cell(dark, grid, cell, dark.window, shifts);
  for (std::size_t i = 0; i < spots.size(); ++i) spots[i].light = samples.light[i](0) - room;
  Spot brightest = std::ranges::max(spots, {}, &Spot::light);
  brightest.light_unmoved = spots[spots.size() / 2].light;
  return brightest;
}

/// Gives a spot to the nearest pixel that lights in every frame, as a stuck one does, or else to the nearest of all.
std::optional<Spot> as_pixel(const DarkReading& dark, const Spot& spot, float room) {
  // Two frames that each shake by 0.3 pitch lie up to 0.6 apart, and the spot's place is known to about a tenth.
  constexpr double reach = 0.75;
  // A stuck pixel keeps this share of its light in a full row, and under a scan band.
  constexpr float least_share = 0.65F;
  std::vector<Spot> pixels;
  for (int y = -1; y <= 1; ++y) {
    for (int x = -1; x <= 1; ++x) {
      const Spot pixel{spot.cell + cv::Point(x, y), spot.offset - cv::Point2d(x, y), spot.light,
                       x == 0 && y == 0 ? spot.light_unmoved : 0};
      if (dark.panel.contains(pixel.cell) && std::abs(pixel.offset.x) < reach && std::abs(pixel.offset.y) < reach)
        pixels.push_back(pixel);
    }
  }
  if (pixels.empty()) return std::nullopt;
  return std::ranges::min(pixels, {}, [&](const Spot& pixel) {
    return std::pair(dark.least_elsewhere(pixel.cell) - room < least_share * spot.light, cv::norm(pixel.offset));
  });
}

}  // namespace

std::optional<cv::Point2f> shift_of_dark_frame(const DarkReading& dark, const Grid& grid, float least_light) {
  const cv::Mat1f room = without_thin_light(dark.light);
  std::optional<Spot> best;
  for (const cv::Point cell : cells_at_spots(cv::Mat1f(dark.light - room), least_light)) {
    const auto pixel = as_pixel(dark, brightest_round(dark, grid, cell, room(cell)), room(cell));
    if (pixel && pixel->light > (best ? best->light : least_light) && fills_cell(dark, grid, *pixel, room(cell)))
      best = pixel;
  }

  // Noise alone makes some other place read a little brighter.
  constexpr float least_gain = 1.1F;
  if (!best || best->light < least_gain * best->light_unmoved) return std::nullopt;
  return shift_for(dark, grid, *best);
}

}  // namespace oledqc
