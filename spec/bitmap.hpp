#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace oledqc {

/// What a module is told to show, upright: row 0 is the top.
class Bitmap {
 public:
  Bitmap() = default;
  Bitmap(int columns, int rows, bool all_lit = false)
      : columns_(columns), rows_(rows), pixels_(static_cast<std::size_t>(columns) * rows, all_lit ? 1 : 0) {}

  int columns() const { return columns_; }
  int rows() const { return rows_; }
  int size() const { return columns_ * rows_; }
  int lit_count() const { return static_cast<int>(std::ranges::count(pixels_, 1)); }

  /// Everything beyond the edges is dark.
  bool lit(int column, int row) const {
    return column >= 0 && row >= 0 && column < columns_ && row < rows_ && pixels_[row * columns_ + column] != 0;
  }
  void set(int column, int row, bool on) { pixels_.at(row * columns_ + column) = on ? 1 : 0; }

  Bitmap inverted() const {
    Bitmap inverse = *this;
    for (std::uint8_t& pixel : inverse.pixels_) pixel = pixel == 0 ? 1 : 0;
    return inverse;
  }

  /// Returns the rows one after the other, with 1 for a lit pixel and 0 for a dark one.
  const std::vector<std::uint8_t>& pixels() const { return pixels_; }

  bool operator==(const Bitmap&) const = default;

 private:
  int columns_ = 0;
  int rows_ = 0;
  std::vector<std::uint8_t> pixels_;
};

}  // namespace oledqc
