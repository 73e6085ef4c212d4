#pragma once

#include <string>
#include <string_view>
#include <vector>

// A grid is a table as people save it, before its columns are given a meaning. The readers throw InputError.
namespace oledqc {

inline constexpr std::size_t max_import_bytes = 50'000'000;
inline constexpr int max_import_rows = 1'000'000;

struct GridCell {
  int column = 0;               ///< Columns count from 0.
  std::string text;             ///< The text is trimmed.
  const char* doubt = nullptr;  ///< If set, this says why the text may not be what was typed.
  bool is_number = false;       ///< Whatever the doubt, the text is its value.
};

struct GridRow {
  int number = 0;               ///< Rows count from 1, as in a spreadsheet.
  std::vector<GridCell> cells;  ///< The cells run from the left, and empty ones are left out.

  const GridCell& at(int column) const;
};

struct Sheet {
  std::string name;
  std::vector<GridRow> rows;  ///< Empty rows are left out.
  char separator = 0;         ///< Only a CSV file has one.

  /// Adds the row unless it is empty. Throws InputError past `max_import_rows`.
  void add(GridRow row);
};

/// Reads a text that has LF line ends. It stops after `most_rows`, if that is given.
Sheet read_csv(std::string_view text, char separator, std::size_t most_rows = 0);

/// Reads the sheets that are not hidden.
std::vector<Sheet> read_xlsx(std::string_view bytes);

}  // namespace oledqc
