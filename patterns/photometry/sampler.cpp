#include "patterns/photometry/sampler.hpp"

#include <array>

#include "patterns/parallel.hpp"

namespace oledqc {
namespace {

/// A window is at most 15 camera pixels wide within the judge's range. One of over twice that is narrowed to fit.
constexpr int max_taps = 32;

/// These are the camera pixels that a window covers along one axis, with each one's share of it.
struct Taps {
  int first = 0;
  int count = 0;
  std::array<float, max_taps> weights{};

  Taps(double centre, double width) {
    width = std::clamp(width, 1.0, max_taps - 2.0);
    const double from = centre - width / 2 + 0.5;
    first = cvFloor(from);
    count = cvCeil(from + width) - first;
    for (int i = 0; i < count; ++i) {
      weights[i] =
          static_cast<float>((std::min(from + width, first + i + 1.0) - std::max<double>(from, first + i)) / width);
    }
  }
};

struct Reading {
  float mean = 0;
  float peak = 0;
};

template <class Code>
Reading read_plainly(const Picture& picture, const Taps& across, const Taps& down) {
  const float* light = picture.light_by_code().data();
  Reading reading;
  Code peak = 0;
  for (int y = 0; y < down.count; ++y) {
    const Code* codes = picture.codes().ptr<Code>(down.first + y) + across.first;
    float row = 0;
    for (int x = 0; x < across.count; ++x) {
      row += across.weights[x] * light[codes[x]];
      peak = std::max(peak, codes[x]);
    }
    reading.mean += row * down.weights[y];
  }
  reading.peak = light[peak];
  return reading;
}

/// Takes the second brightest neighbour as the measure, so that a pair of hot pixels goes too.
float without_hot_pixel(const Picture& picture, int x, int y, float margin) {
  const float light = picture.pixel(x, y);
  std::array<float, 8> around{};
  std::size_t count = 0;
  for (int dy = -1; dy <= 1; ++dy) {
    for (int dx = -1; dx <= 1; ++dx) {
      if (dx != 0 || dy != 0) around[count++] = picture.light_at(cv::Point(x + dx, y + dy));
    }
  }
  std::ranges::sort(around);
  const float second_brightest = around[6];
  const float middle = (around[3] + around[4]) / 2;
  return light > second_brightest + margin ? middle : light;
}

/// This is the slow way, for the few windows that hold something suspicious. It returns the mean and the clipped share.
std::pair<float, float> read_carefully(const Picture& picture, const Taps& across, const Taps& down, float hot_above,
                                       float hot_margin) {
  float mean = 0;
  float clipped = 0;
  for (int y = 0; y < down.count; ++y) {
    for (int x = 0; x < across.count; ++x) {
      float light = picture.pixel(across.first + x, down.first + y);
      if (light > hot_above) light = without_hot_pixel(picture, across.first + x, down.first + y, hot_margin);
      const float weight = across.weights[x] * down.weights[y];
      mean += weight * light;
      if (light >= picture.clipping_light()) clipped += weight;
    }
  }
  return {mean, clipped};
}

}  // namespace

CellSamples sample_cells(const std::vector<Picture>& pictures, const Grid& grid, cv::Rect cells, double window,
                         float hot_margin) {
  CellSamples samples{.outside = cv::Mat1b(cells.size(), 0), .centres = cv::Mat2f(cells.size())};
  for (std::size_t i = 0; i < pictures.size(); ++i) {
    samples.light.emplace_back(cells.size(), 0.0F);
    samples.clipped.emplace_back(cells.size(), 0);
  }
  const cv::Rect2d whole({}, pictures.front().size());

  // A camera pixel reaches half a pixel from its centre. The extra hundredth keeps rounding from reading past the
  // border.
  constexpr double under_half = 0.49;
  constexpr double over_half = 0.51;
  // Noise clips a few camera pixels of a bright window, which hardly moves its mean.
  constexpr float most_clipped_share = 0.3F;
  in_parallel(cells.height, [&](int y) {
    const cv::Size2d size = grid.scale_at({cells.x + cells.width / 2.0, cells.y + y + 0.5}) * window;
    for (int x = 0; x < cells.width; ++x) {
      const cv::Point2d centre = grid.to_image({cells.x + x + 0.5, cells.y + y + 0.5});
      samples.centres(y, x) = cv::Point2f(centre);
      const cv::Point2d half(std::max(size.width, 1.0) / 2, std::max(size.height, 1.0) / 2);
      if (!whole.contains(centre - half + cv::Point2d(under_half, under_half)) ||
          !whole.contains(centre + half + cv::Point2d(over_half, over_half))) {
        samples.outside(y, x) = 255;
        continue;
      }
      const Taps across(centre.x, size.width);
      const Taps down(centre.y, size.height);
      for (std::size_t i = 0; i < pictures.size(); ++i) {
        const Picture& picture = pictures[i];
        Reading reading = picture.codes().depth() == CV_8U ? read_plainly<uchar>(picture, across, down)
                                                           : read_plainly<ushort>(picture, across, down);
        if (reading.peak > reading.mean + hot_margin || reading.peak >= picture.clipping_light()) {
          const auto [mean, clipped] = read_carefully(picture, across, down, reading.mean + hot_margin, hot_margin);
          reading.mean = mean;
          samples.clipped[i](y, x) = clipped > most_clipped_share ? 255 : 0;
        }
        samples.light[i](y, x) = reading.mean;
      }
    }
  });
  return samples;
}

}  // namespace oledqc
