#pragma once

#include <array>

#include <opencv2/core.hpp>
#include <opencv2/core/hal/intrin.hpp>

// This is the judge's innermost loop. Vector instructions cannot look codes up in a table, so they sum the codes
// themselves and their squares, and the caller applies the tone curve to the result.
namespace oledqc {

/// A window is read in blocks of this many camera pixels across. A picture must be at least so wide.
inline constexpr int block_pixels = 8;

/// A window's place in the picture. Camera pixel (x, y) covers x to x + 1 and y to y + 1.
struct Window {
  float left, top, right, bottom;

  float share_of_row(int y) const { return std::min(bottom, y + 1.0F) - std::max(top, static_cast<float>(y)); }
  float share_of_column(int x) const { return std::min(right, x + 1.0F) - std::max(left, static_cast<float>(x)); }
  float area() const { return (right - left) * (bottom - top); }
};

template <class Code>
struct CodeView {
  explicit CodeView(const cv::Mat& codes)
      : first(codes.ptr<Code>()), row_length(codes.step / sizeof(Code)), columns(codes.cols) {}

  const Code* first;
  std::size_t row_length;
  int columns;
};

/// The sums weigh each code by the share of its pixel that the window covers.
struct CodeSums {
  float codes, squares, peak;
};

/// These are a block's sums down its columns, where each row has its own weight.
template <class Code>
struct ColumnSums;

/// Codes of 16 bits are summed as floating-point numbers, in two halves.
template <>
struct ColumnSums<ushort> {
  std::array<cv::v_float32x4, 2> codes{cv::v_setzero_f32(), cv::v_setzero_f32()};
  std::array<cv::v_float32x4, 2> squares = codes;
  cv::v_uint16x8 peaks = cv::v_setzero_u16();

  void add(const ushort* row, float weight) {
    const cv::v_uint16x8 values = cv::v_load(row);
    peaks = cv::v_max(peaks, values);
    add_half(0, cv::v_expand_low(values), weight);
    add_half(1, cv::v_expand_high(values), weight);
  }

  void add_half(std::size_t half, const cv::v_uint32x4& values, float weight) {
    const cv::v_float32x4 real = cv::v_cvt_f32(cv::v_reinterpret_as_s32(values));
    const cv::v_float32x4 weighted = real * cv::v_setall_f32(weight);
    codes[half] += weighted;
    squares[half] += weighted * real;
  }

  /// Adds whole rows.
  void add(const ushort* row, std::size_t row_length, int count) {
    for (; count > 0; --count, row += row_length) add(row, 1);
  }
};

/// Codes of 8 bits are the usual ones, and their whole rows are summed as integers, two rows at a time.
template <>
struct ColumnSums<uchar> : ColumnSums<ushort> {
  void add(const uchar* row, float weight) {
    const cv::v_uint16x8 values = cv::v_load_expand(row);
    peaks = cv::v_max(peaks, values);
    add_half(0, cv::v_expand_low(values), weight);
    add_half(1, cv::v_expand_high(values), weight);
  }

  void add(const uchar* row, std::size_t row_length, int count) {
    std::array<cv::v_int32x4, 2> whole_codes{cv::v_setzero_s32(), cv::v_setzero_s32()};
    std::array<cv::v_int32x4, 2> whole_squares = whole_codes;
    const cv::v_int16x8 ones = cv::v_setall_s16(1);
    for (; count > 0; count -= 2, row += 2 * row_length) {
      const cv::v_uint16x8 upper = cv::v_load_expand(row);
      const cv::v_uint16x8 lower = count > 1 ? cv::v_load_expand(row + row_length) : cv::v_setzero_u16();
      peaks = cv::v_reinterpret_as_u16(
          cv::v_max(cv::v_reinterpret_as_s16(peaks),
                    cv::v_max(cv::v_reinterpret_as_s16(upper), cv::v_reinterpret_as_s16(lower))));
      cv::v_int16x8 left;
      cv::v_int16x8 right;
      cv::v_zip(cv::v_reinterpret_as_s16(upper), cv::v_reinterpret_as_s16(lower), left, right);
      whole_codes = {cv::v_dotprod(left, ones, whole_codes[0]), cv::v_dotprod(right, ones, whole_codes[1])};
      whole_squares = {cv::v_dotprod(left, left, whole_squares[0]), cv::v_dotprod(right, right, whole_squares[1])};
    }
    codes = {codes[0] + cv::v_cvt_f32(whole_codes[0]), codes[1] + cv::v_cvt_f32(whole_codes[1])};
    squares = {squares[0] + cv::v_cvt_f32(whole_squares[0]), squares[1] + cv::v_cvt_f32(whole_squares[1])};
  }
};

template <class Code>
void prefetch(const CodeView<Code>& view, const Window& window) {
  const Code* row = view.first + static_cast<int>(window.top) * view.row_length + static_cast<int>(window.left);
  const int rows = std::min(block_pixels, cvCeil(window.bottom) - static_cast<int>(window.top));
  for (int y = 0; y < rows; ++y) __builtin_prefetch(row + y * view.row_length);
}

/// The window must lie within the picture, and be at least a pixel wide and high.
template <class Code>
[[gnu::always_inline]] inline CodeSums sums_in(const CodeView<Code>& view, const Window& window) {
  const cv::v_float32x4 zero = cv::v_setzero_f32();
  const int top = static_cast<int>(window.top);
  const int last_row = cvCeil(window.bottom) - 1;
  cv::v_float32x4 codes = zero;
  cv::v_float32x4 squares = zero;
  cv::v_float32x4 peak = zero;
  for (int left = static_cast<int>(window.left); static_cast<float>(left) < window.right; left += block_pixels) {
    // At the picture's right border the block reaches back, to pixels that then get no weight.
    const int first = std::min(left, view.columns - block_pixels);
    const Code* row = view.first + top * view.row_length + first;
    ColumnSums<Code> sums;
    sums.add(row, window.share_of_row(top));
    sums.add(row + view.row_length, view.row_length, last_row - top - 1);
    if (last_row > top) sums.add(row + (last_row - top) * view.row_length, window.share_of_row(last_row));

    const cv::v_float32x4 from = cv::v_setall_f32(std::max(window.left, static_cast<float>(left)));
    const auto add_half = [&](std::size_t half, const cv::v_float32x4& offsets, const cv::v_uint32x4& peaks) {
      const cv::v_float32x4 x = offsets + cv::v_setall_f32(static_cast<float>(first));
      const cv::v_float32x4 weight =
          cv::v_max(zero, cv::v_min(cv::v_setall_f32(window.right), x + cv::v_setall_f32(1)) - cv::v_max(from, x));
      codes += sums.codes[half] * weight;
      squares += sums.squares[half] * weight;
      peak = cv::v_max(peak, cv::v_cvt_f32(cv::v_reinterpret_as_s32(peaks)) & (weight > zero));
    };
    add_half(0, {0, 1, 2, 3}, cv::v_expand_low(sums.peaks));
    add_half(1, {4, 5, 6, 7}, cv::v_expand_high(sums.peaks));
  }
  return {cv::v_reduce_sum(codes), cv::v_reduce_sum(squares), cv::v_reduce_max(peak)};
}

}  // namespace oledqc
