#include "patterns/photometry/sampler.hpp"

#include "patterns/parallel.hpp"
#include "patterns/photometry/window.hpp"

namespace oledqc {
namespace {

/// This is the slow way, for the few windows that hold something suspicious. It returns the mean and the clipped share.
std::pair<float, float> read_carefully(const Picture& picture, const Window& window, float hot_margin) {
  const cv::Rect pixels(cv::Point(cvFloor(window.left), cvFloor(window.top)),
                        cv::Point(cvCeil(window.right), cvCeil(window.bottom)));
  std::vector<std::pair<float, float>> light_and_share;
  light_and_share.reserve(pixels.area());
  for (int y = pixels.y; y < pixels.br().y; ++y) {
    for (int x = pixels.x; x < pixels.br().x; ++x)
      light_and_share.emplace_back(picture.pixel(x, y),
                                   window.share_of_column(x) * window.share_of_row(y) / window.area());
  }
  std::ranges::sort(light_and_share);

  // This share of a window lies beneath its usual light, so that is in the bright part even where it takes in a gap.
  constexpr float usual_quantile = 0.6F;
  float usual = 0;
  float beneath = 0;
  for (auto next = light_and_share.begin(); beneath < usual_quantile && next != light_and_share.end();
       beneath += next++->second)
    usual = next->first;

  // A colour camera and JPEG spread a hot pixel over its neighbours, so those above half of the margin go with it.
  const float hot_above = light_and_share.back().first > usual + hot_margin ? usual + hot_margin / 2 : HUGE_VALF;
  float mean = 0;
  float clipped = 0;
  for (const auto& [light, share] : light_and_share) {
    const float value = light > hot_above ? usual : light;
    mean += share * value;
    if (value >= picture.clipping_light()) clipped += share;
  }
  return {mean, clipped};
}

/// One row of cells in one picture.
struct RowOfCells {
  std::span<const cv::Vec2f> centres;
  std::span<const cv::Size2f> extents;  ///< These are the sizes of the cells' windows.
  cv::Point2f shift;
  float* light;
  float* with_hot;
  uchar* clipped;
  uchar* outside;
};

/// Returns each cell's window, moved into the picture where it would leave it.
std::vector<Window> windows_of(const RowOfCells& row, cv::Size2f picture) {
  std::vector<Window> windows(row.centres.size());
  for (std::size_t x = 0; x < windows.size(); ++x) {
    const cv::Size2f extent = row.extents[x];
    const float left = row.centres[x][0] + row.shift.x + (1 - extent.width) / 2;
    const float top = row.centres[x][1] + row.shift.y + (1 - extent.height) / 2;
    Window& window = windows[x];
    window.left = left > 0 ? std::min(left, picture.width - extent.width) : 0;
    window.top = top > 0 ? std::min(top, picture.height - extent.height) : 0;
    window.right = std::min(window.left + extent.width, picture.width);
    window.bottom = std::min(window.top + extent.height, picture.height);
    if (window.left != left || window.top != top) row.outside[x] = 255;
  }
  return windows;
}

/// Each step is a loop of its own, so that the processor works on several cells at once.
template <class Code>
void read_row(const Picture& picture, const RowOfCells& row, float hot_margin) {
  const std::vector<Window> windows = windows_of(row, picture.size());
  const std::size_t count = windows.size();
  const CodeView<Code> view(picture.codes());
  std::vector<CodeSums> sums(count);
  for (std::size_t x = 0; x < count; ++x) {
    // Memory takes about as long to answer as this many cells take to read.
    constexpr std::size_t cells_ahead = 10;
    if (x % 2 == 0 && x + cells_ahead < count) prefetch(view, windows[x + cells_ahead]);
    sums[x] = sums_in(view, windows[x]);
  }

  // A tone curve is close to a parabola, whose mean over the codes is that of two codes one deviation from theirs.
  const std::span<const float> table = picture.light_by_code();
  const float highest = std::nextafter(static_cast<float>(table.size() - 1), 0.0F);
  std::vector<float> lower(count);
  std::vector<float> upper(count);
  for (std::size_t x = 0; x < count; ++x) {
    const float mean = sums[x].codes / windows[x].area();
    const float deviation = std::sqrt(std::abs(sums[x].squares / windows[x].area() - mean * mean));
    lower[x] = std::min(mean - std::min(deviation, mean), highest);
    upper[x] = std::min(mean + std::min(deviation, mean), highest);
  }
  const auto light_of = [&](float code) {
    const int below = static_cast<int>(code);
    return table[below] + (table[below + 1] - table[below]) * (code - static_cast<float>(below));
  };

  // Noise clips a few camera pixels of a bright window, which hardly moves its mean.
  constexpr float most_clipped_share = 0.3F;
  const float clipping = picture.clipping_light();
  for (std::size_t x = 0; x < count; ++x) {
    row.light[x] = row.with_hot[x] = (light_of(lower[x]) + light_of(upper[x])) / 2;
    const float peak = table[static_cast<int>(sums[x].peak)];
    if (peak <= row.light[x] + hot_margin && peak < clipping) continue;
    const auto [mean, clipped] = read_carefully(picture, windows[x], hot_margin);
    row.light[x] = mean;
    row.clipped[x] = clipped > most_clipped_share ? 255 : 0;
  }
}

/// Returns each window's size, in camera pixels, for a row of cells.
std::vector<cv::Size2f> extents_along(const Grid& grid, cv::Point first, int count, double window, cv::Size picture) {
  // Even under a leaning camera the scale changes by less than 3 % over so many pixels.
  constexpr int stretch = 16;
  const auto within = [](double length, int most) {
    return static_cast<float>(length > 1 ? std::min<double>(length, most) : 1);
  };
  std::vector<cv::Size2f> windows(count);
  for (int x = 0; x < count; x += stretch) {
    const cv::Point2d at = cv::Point2d(first) + cv::Point2d(x + stretch / 2.0, 0.5);
    cv::Size2d size = grid.scale_at(at) * window;
    const cv::Point2d along = grid.to_image(at + cv::Point2d(1, 0)) - grid.to_image(at);
    if (std::abs(along.y) > std::abs(along.x)) std::swap(size.width, size.height);
    std::fill_n(windows.begin() + x, std::min(stretch, count - x),
                cv::Size2f(within(size.width, picture.width), within(size.height, picture.height)));
  }
  return windows;
}

}  // namespace

double quick_centre_window(const Grid& grid, cv::Size cells) {
  // A window that is one pixel narrower than a block always fits into one.
  const double one_block = (block_pixels - 1) / grid.scale_at(cv::Point2d(cells) / 2).width;
  constexpr double narrowest_window = 0.45;
  constexpr double room_for_keystone = 0.98;
  return one_block < narrowest_window ? centre_window : std::min(centre_window, one_block * room_for_keystone);
}

CellSamples sample_cells(const std::vector<Picture>& pictures, const Grid& grid, cv::Rect cells, double window,
                         float hot_margin, std::span<const cv::Point2f> shifts) {
  const cv::Size size = pictures.front().size();
  const bool is_too_narrow = size.width < block_pixels;
  CellSamples samples{.outside = cv::Mat1b(cells.size(), is_too_narrow ? 255 : 0),
                      .centres = cv::Mat2f(cells.size(), cv::Vec2f())};
  for (std::size_t i = 0; i < pictures.size(); ++i) {
    samples.light.emplace_back(cells.size(), 0.0F);
    samples.with_hot.emplace_back(cells.size(), 0.0F);
    samples.clipped.emplace_back(cells.size(), 0);
  }
  if (is_too_narrow) return samples;
  in_parallel(cells.height, [&](int y) {
    grid.centres_of({cells.x, cells.y + y, cells.width, 1}).copyTo(samples.centres.row(y));
    const std::vector<cv::Size2f> extents = extents_along(grid, {cells.x, cells.y + y}, cells.width, window, size);
    for (std::size_t i = 0; i < pictures.size(); ++i) {
      const RowOfCells row{.centres = {samples.centres[y], extents.size()},
                           .extents = extents,
                           .shift = i < shifts.size() ? shifts[i] : cv::Point2f(),
                           .light = samples.light[i][y],
                           .with_hot = samples.with_hot[i][y],
                           .clipped = samples.clipped[i][y],
                           .outside = samples.outside[y]};
      (pictures[i].codes().depth() == CV_8U ? read_row<uchar> : read_row<ushort>)(pictures[i], row, hot_margin);
    }
  });
  return samples;
}

}  // namespace oledqc
