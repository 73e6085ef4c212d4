#include "patterns/images/png_filters.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

namespace oledqc {
namespace {

enum class PngFilter : std::uint8_t { none, sub, up, average, paeth };

/// The compiler turns operations on this type into SSE2 or NEON, which every x86-64 and 64-bit Arm processor has.
constexpr int lane_count = 16;
using Lanes = std::uint8_t __attribute__((vector_size(lane_count)));

/// Returns the 16 lanes that begin at `First`, of the 32 that `low` and `high` make together.
template <int First>
Lanes window_of(Lanes low, Lanes high) {
  return [&]<int... Lane>(std::integer_sequence<int, Lane...>) {
    return __builtin_shufflevector(low, high, (First + Lane)...);
  }(std::make_integer_sequence<int, lane_count>{});
}

/// Adds to each lane all those that lie a multiple of `Step` before it.
template <int Step>
Lanes running_sums(Lanes lanes) {
  if constexpr (Step < lane_count) {
    return running_sums<2 * Step>(lanes + window_of<lane_count - Step>(Lanes{}, lanes));
  } else {
    return lanes;
  }
}

/// OpenCV and this program write only this filter, so it is the one that has to be fast.
template <int PixelBytes>
void undo_sub(std::span<const std::uint8_t> stored, std::uint8_t* row) {
  std::size_t i = 0;
  for (Lanes sums{}; i + lane_count <= stored.size(); i += lane_count) {
    Lanes lanes;
    std::memcpy(&lanes, &stored[i], lane_count);
    const Lanes last_pixel = window_of<lane_count - PixelBytes>(sums, Lanes{});
    sums = running_sums<PixelBytes>(lanes + last_pixel);
    std::memcpy(row + i, &sums, lane_count);
  }
  for (; i < stored.size(); ++i) row[i] = stored[i] + (i >= PixelBytes ? row[i - PixelBytes] : 0);
}

/// Returns the neighbour that is nearest to left + above - corner. Noise would defeat the prediction of branches, so
/// the choice is made with masks.
int paeth_guess(int left, int above, int corner) {
  const int from_left = std::abs(above - corner);
  const int from_above = std::abs(left - corner);
  const int from_corner = std::abs(left + above - 2 * corner);
  const auto choose = [](bool first, int a, int b) { return b ^ ((a ^ b) & -static_cast<int>(first)); };
  return choose(from_left <= std::min(from_above, from_corner), left, choose(from_above <= from_corner, above, corner));
}

template <int PixelBytes, class Guess>
void undo_guesses(std::span<const std::uint8_t> stored, const std::uint8_t* above, std::uint8_t* row, Guess guess) {
  std::array<std::uint8_t, PixelBytes> left{};
  std::array<std::uint8_t, PixelBytes> corner{};
  for (std::size_t pixel = 0; pixel < stored.size(); pixel += PixelBytes) {
#pragma GCC unroll 6
    for (int i = 0; i < PixelBytes; ++i) {
      left[i] = stored[pixel + i] + guess(left[i], above[pixel + i], corner[i]);
      corner[i] = above[pixel + i];
      row[pixel + i] = left[i];
    }
  }
}

template <int PixelBytes>
bool undo_filter(PngFilter filter, std::span<const std::uint8_t> stored, const std::uint8_t* above, std::uint8_t* row) {
  switch (filter) {
    case PngFilter::none:
      std::ranges::copy(stored, row);
      return true;
    case PngFilter::sub:
      undo_sub<PixelBytes>(stored, row);
      return true;
    case PngFilter::up:
      for (std::size_t i = 0; i < stored.size(); ++i) row[i] = stored[i] + above[i];
      return true;
    case PngFilter::average:
      undo_guesses<PixelBytes>(stored, above, row, [](int left, int up, int) { return (left + up) / 2; });
      return true;
    case PngFilter::paeth:
      undo_guesses<PixelBytes>(stored, above, row,
                               [](int left, int up, int corner) { return paeth_guess(left, up, corner); });
      return true;
  }
  return false;
}

}  // namespace

bool unfilter_png_row(std::span<const std::uint8_t> stored, const std::uint8_t* above, std::uint8_t* row,
                      std::size_t pixel_bytes) {
  const auto filter = static_cast<PngFilter>(stored.front());
  if (pixel_bytes == 1) return undo_filter<1>(filter, stored.subspan(1), above, row);
  if (pixel_bytes == 2) return undo_filter<2>(filter, stored.subspan(1), above, row);
  if (pixel_bytes == 3) return undo_filter<3>(filter, stored.subspan(1), above, row);
  return undo_filter<6>(filter, stored.subspan(1), above, row);
}

}  // namespace oledqc
