#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/message.hpp"

// A grid is a table as people save it, before its columns are given a meaning. The readers throw InputError.
namespace oledqc {

inline constexpr std::size_t max_import_bytes = 50'000'000;
inline constexpr int max_import_rows = 1'000'000;
inline constexpr int most_sheet_columns = 16384;

enum class CellKind {
  text,
  number,
  date,
  long_number,  ///< It has more digits than a spreadsheet keeps.
  error,
  uncalculated  ///< It is a formula whose value was never worked out.
};

struct GridCell {
  int column = 0;    ///< Columns count from 0.
  std::string text;  ///< The text is trimmed. A number has all its digits, and the words that its format puts round it.
  CellKind kind = CellKind::text;
  double number = 0;  ///< This is the value of a number or a date.

  bool has_number() const {
    return kind == CellKind::number || kind == CellKind::date || kind == CellKind::long_number;
  }
  /// Says why the text may not be what was typed, with the remedy. It is empty if the text is sure.
  Message doubt() const;
};

struct GridRow {
  int number = 0;               ///< Rows count from 1, as in a spreadsheet.
  std::vector<GridCell> cells;  ///< The cells run from the left, and empty ones are left out.
  bool is_hidden = false;
  std::string highlights;  ///< This tells which cells have a warning colour, a line through them, or a comment.

  const GridCell& at(int column) const;
};

struct Sheet {
  std::string name;
  std::vector<GridRow> rows;  ///< Empty rows are left out.
  char separator = 0;         ///< Only a CSV file has one.
  bool is_hidden = false;

  /// Adds the row unless it is empty. Throws InputError past `max_import_rows`.
  void add(GridRow row);
};

/// Gives "A" for column 0, and "AA" for 26.
std::string letters_of(int column);

[[noreturn]] void refuse_row(const GridRow& row, const Message& problem);

/// Reads a text that has LF line ends. It stops after `most_rows`, if that is given.
Sheet read_csv(std::string_view text, char separator, std::size_t most_rows = 0);

class ZipPackage;
std::vector<Sheet> read_xlsx(ZipPackage& package);
std::vector<Sheet> read_ods(ZipPackage& package);
std::vector<Sheet> read_xls(std::string_view bytes);

}  // namespace oledqc
