#include "patterns/photo/two_colours.hpp"

#include "patterns/images/picture.hpp"
#include "patterns/photometry/sampler.hpp"
#include "patterns/photometry/statistics.hpp"
#include "patterns/registration/grid.hpp"

namespace oledqc {
namespace {

/// The two-colour panels that are sold have 64 rows, of which 16 are yellow, with about two unlit pitches between.
constexpr int two_colour_rows = 64;
constexpr int yellow_rows = 16;
constexpr int gap_pitches = 2;

PanelPart part_of(const Bitmap& whole, const Grid& with_gap, cv::Range rows) {
  const double top = rows.start == 0 ? 0 : rows.start + gap_pitches;
  const double bottom = top + rows.size();
  const double right = whole.columns();
  PanelPart part{Bitmap(whole.columns(), rows.size()),
                 {with_gap.to_image({0, top}), with_gap.to_image({right, top}), with_gap.to_image({right, bottom}),
                  with_gap.to_image({0, bottom})}};
  for (int y = 0; y < rows.size(); ++y) {
    for (int x = 0; x < whole.columns(); ++x) part.bitmap.set(x, y, whole.lit(x, rows.start + y));
  }
  return part;
}

/// Returns about what share of the part's own red and blue light is blue. The glow around the pixels counts too, since
/// it keeps its colour where the pixels themselves are clipped to white.
double blue_share_of(const Picture& red, const Picture& blue, const PanelPart& part) {
  const cv::Size cells(part.bitmap.columns(), part.bitmap.rows());
  const Grid grid(part.corners, cells);
  const auto own_light = [&](const Picture& picture) {
    // Even dense text leaves this share of the glass dark.
    constexpr double dark_quantile = 0.1;
    const cv::Mat1f light = sample_cells({picture}, grid, {{}, cells}, centre_window, keep_hot_pixels).light.front();
    const cv::Mat above_dark = light - quantile(values_of(light), dark_quantile);
    // In squares, the panel's light outweighs a faint sheen on all of the glass.
    return cv::norm(above_dark) + above_zero;
  };
  const double blues = own_light(blue);
  return blues / (blues + own_light(red));
}

}  // namespace

std::vector<PanelPart> parts_by_colour(const cv::Mat& photo, const Bitmap& bitmap,
                                       const std::array<cv::Point2d, 4>& corners) {
  if (photo.channels() != 3 || bitmap.rows() != two_colour_rows) return {};
  std::vector<cv::Mat> rgb;
  cv::split(photo, rgb);
  const Picture red(rgb[0], Encoding::srgb);
  const Picture blue(rgb[2], Encoding::srgb);
  const Grid with_gap(corners, cv::Size(bitmap.columns(), two_colour_rows + gap_pitches));

  // The shares of pure yellow and blue differ by nearly 1. Clipping leaves little of that.
  constexpr double least_difference = 0.05;
  double widest = least_difference;
  std::vector<PanelPart> best;

  // A module may be mounted either way up, so its yellow rows may be the last ones.
  for (const bool yellow_first : {true, false}) {
    const int border = yellow_first ? yellow_rows : two_colour_rows - yellow_rows;
    std::vector parts{part_of(bitmap, with_gap, {0, border}), part_of(bitmap, with_gap, {border, two_colour_rows})};
    const double bluer_below = blue_share_of(red, blue, parts[1]) - blue_share_of(red, blue, parts[0]);
    const double difference = yellow_first ? bluer_below : -bluer_below;
    if (difference > widest) std::tie(widest, best) = std::pair(difference, parts);
  }
  return best;
}

}  // namespace oledqc
