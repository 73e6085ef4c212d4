#pragma once

#include <string>
#include <string_view>
#include <vector>

// A table as people save it, before anything is made of it. The readers throw InputError.
namespace oledqc {

inline constexpr std::size_t max_import_bytes = 50'000'000;
inline constexpr int max_import_rows = 1'000'000;

struct GridCell {
  int column = 0;               ///< From 0.
  std::string text;             ///< Trimmed.
  const char* doubt = nullptr;  ///< Why the text may not be what was typed.
  bool is_number = false;       ///< Whatever the doubt, the text is its value.
};

struct GridRow {
  int number = 0;               ///< As a spreadsheet counts.
  std::vector<GridCell> cells;  ///< Those that are not empty, from the left.

  const GridCell& at(int column) const;
};

struct Sheet {
  std::string name;
  std::vector<GridRow> rows;  ///< Those that are not empty.
  char separator = 0;         ///< Of a CSV file.

  /// Refuses a row past the limits.
  void add(GridRow row);
};

/// `text` has LF line ends. Stops after `most_rows`, if that is given.
Sheet read_csv(std::string_view text, char separator, std::size_t most_rows = 0);

/// The sheets that are not hidden.
std::vector<Sheet> read_xlsx(std::string_view bytes);

}  // namespace oledqc
