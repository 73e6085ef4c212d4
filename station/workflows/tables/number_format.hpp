#pragma once

#include "station/workflows/tables/grid.hpp"

namespace oledqc {

/// One of Excel's number formats, like `00000` or `0.0" mA"`. It keeps a number's value and all its digits, and adds
/// what the format shows besides: leading zeros and words.
class NumberFormat {
 public:
  explicit NumberFormat(std::string_view code = "General");
  /// Gives the format that Excel knows by that number alone.
  static NumberFormat built_in(int id);

  GridCell cell_for(double value, bool counts_from_1904) const;

 private:
  /// A format may have one of these each for positive numbers, negative numbers and zero.
  struct Section {
    /// The first text stands before the first digit, and each of the others follows a digit.
    std::vector<std::string> texts{""};
    int least_digits = 0;
    bool is_date = false;
  };
  static Section read_section(std::string_view& code);
  static std::string shown(double value, const Section& section);

  std::vector<Section> sections_;
};

/// Makes the cell of a number that has no format.
GridCell plain_number_cell(double value);

}  // namespace oledqc
