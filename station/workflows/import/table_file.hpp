#pragma once

#include <optional>

#include "base/encoding.hpp"
#include "station/workflows/import/grid.hpp"

namespace oledqc {

struct WantedColumn {
  std::vector<std::string> titles;  ///< The first is the one that messages name.
  bool required = true;
  bool holds_numbers = false;  ///< If so, a cell's value matters, and not how it is shown.
  bool is_ignored = false;     ///< Its value is always empty, and it is not among the others.
};

struct TableRow {
  int number;                       ///< Rows count from 1, as in a spreadsheet.
  std::vector<std::string> values;  ///< There is one value for each wanted column.
  std::vector<std::string> others;  ///< These are the texts of the row's other cells.
};

struct TableOptions {
  std::optional<TextEncoding> encoding;
  std::optional<std::string> sheet;
};

/// Reads the rows under the header of a CSV or XLSX file, however it was saved. Throws InputError, with the row and the
/// cause, where a wanted value is in doubt.
std::vector<TableRow> read_table(std::string_view bytes, const std::vector<WantedColumn>& wanted,
                                 const TableOptions& options);

/// Replaces each digit with 0, so that the serials of one lot have the same shape.
std::string shape_of(std::string text);

/// Makes what people type comparable: it gives small letters, and drops spaces, hyphens and other punctuation.
std::string loosely(std::string_view text);

}  // namespace oledqc
