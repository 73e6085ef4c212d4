#include "patterns/photo/scan_bands.hpp"

#include <algorithm>

#include <opencv2/imgproc.hpp>

#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// These are parallel lines, one pixel apart, which cover the panel.
struct BandLines {
  cv::Size panel;
  int rise = 0;  ///< A line climbs this many rows across the panel.

  int count() const { return panel.height + std::abs(rise); }
  int line_of(cv::Point pixel) const {
    return pixel.y + cvRound(static_cast<double>(rise) * pixel.x / panel.width) - std::min(rise, 0);
  }
};

/// Returns how much of the level's variation the lines' own means explain, less what chance would.
double explained_by(const BandLines& lines, const cv::Mat1f& level, const std::vector<cv::Point>& pixels, float usual) {
  struct Sums {
    double values = 0;
    double squares = 0;
    int count = 0;
  };
  std::vector<Sums> by_line(lines.count());
  for (const cv::Point pixel : pixels) {
    Sums& sums = by_line[lines.line_of(pixel)];
    const double value = level(pixel) - usual;
    sums.values += value;
    sums.squares += value * value;
    ++sums.count;
  }
  double explained = 0;
  for (const Sums& sums : by_line) explained += (sums.values * sums.values - sums.squares) / std::max(sums.count, 1);
  return explained;
}

}  // namespace

cv::Mat1f scan_band_gains(const cv::Mat1f& level, const cv::Mat1b& lit) {
  cv::Mat1f gains(level.size(), 1.0F);
  std::vector<cv::Point> pixels;
  cv::findNonZero(lit, pixels);
  const float usual = median(values_of(level, lit));
  if (usual <= 0) return gains;

  // With this step, a line is at most half a row off at the panel's ends.
  constexpr int rise_step = 2;
  BandLines lines{level.size()};
  double most = explained_by(lines, level, pixels, usual);
  for (BandLines tried{level.size(), -level.rows}; tried.rise <= level.rows; tried.rise += rise_step) {
    const double explained = explained_by(tried, level, pixels, usual);
    if (explained > most) std::tie(most, lines) = std::pair(explained, tried);
  }

  std::vector<std::vector<cv::Point>> members(lines.count());
  for (const cv::Point pixel : pixels) members[lines.line_of(pixel)].push_back(pixel);
  // A band crosses the whole panel. A line with few pixels, or with all of them in one place, may show only a patch.
  constexpr int fewest_pixels = 6;
  const int least_width = cv::boundingRect(pixels).width / 2;
  // A short exposure that sees one row three times and another once is as far as bands go without missing rows.
  constexpr float widest_ratio = 3;
  std::vector<std::pair<int, float>> measured;
  for (int line = 0; line < lines.count(); ++line) {
    if (std::ssize(members[line]) < fewest_pixels || cv::boundingRect(members[line]).width < least_width) continue;
    std::vector<float> levels;
    for (const cv::Point pixel : members[line]) levels.push_back(level(pixel));
    measured.emplace_back(line, std::clamp(median(std::move(levels)) / usual, 1 / widest_ratio, widest_ratio));
  }
  if (measured.empty()) return gains;

  // Bands are many lines thick, so the nearest measured line speaks for each of the others.
  std::vector<float> gain_of_line;
  for (int line = 0; line < lines.count(); ++line) {
    const auto distance = [&](const auto& entry) { return std::abs(entry.first - line); };
    gain_of_line.push_back(std::ranges::min(measured, {}, distance).second);
  }
  for (int y = 0; y < gains.rows; ++y) {
    for (int x = 0; x < gains.cols; ++x) gains(y, x) = gain_of_line[lines.line_of({x, y})];
  }
  // A slanted band's edge is known only to a line, so a lit pixel beside it may belong to either side.
  for (const cv::Point pixel : pixels) {
    const int line = lines.line_of(pixel);
    const auto miss = [&](float gain) { return std::abs(gain * usual - level(pixel)); };
    gains(pixel) = std::ranges::min(
        {gain_of_line[std::max(line - 1, 0)], gain_of_line[line], gain_of_line[std::min(line + 1, lines.count() - 1)]},
        {}, miss);
  }
  return gains;
}

}  // namespace oledqc
