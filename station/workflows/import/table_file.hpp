#pragma once

#include <optional>

#include "base/encoding.hpp"
#include "station/workflows/import/grid.hpp"

namespace oledqc {

struct WantedColumn {
  std::vector<std::string> titles;  ///< The first is the one that messages name.
  bool required = true;
  bool holds_numbers = false;  ///< Then it is a cell's value that matters, and not how it is shown.
  bool is_ignored = false;     ///< Its value is always empty, and it is not among the others.
};

struct TableRow {
  int number;                       ///< As a spreadsheet counts.
  std::vector<std::string> values;  ///< One for each wanted column.
  std::vector<std::string> others;  ///< What the row's other cells hold.
};

struct TableOptions {
  std::optional<TextEncoding> encoding;
  std::optional<std::string> sheet;
};

/// The rows under the header of a CSV or XLSX file, however it was saved. Throws InputError, with the row and the
/// cause, where a wanted value is in doubt.
std::vector<TableRow> read_table(std::string_view bytes, const std::vector<WantedColumn>& wanted,
                                 const TableOptions& options);

/// With a 0 for each digit.
std::string shape_of(std::string text);

/// For comparing what people type: small letters, and no spaces, hyphens, underscores or other marks.
std::string loosely(std::string_view text);

}  // namespace oledqc
