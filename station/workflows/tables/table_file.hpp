#pragma once

#include <functional>
#include <optional>

#include "base/encoding.hpp"
#include "station/workflows/tables/grid.hpp"

namespace oledqc {

struct TableOptions {
  std::optional<TextEncoding> encoding;
  std::optional<std::string> sheet;
};

/// Where some rows of a workbook are highlighted, their table gets a last column with this title that says how.
inline constexpr std::string_view highlights_title = "colours and comments";

struct TableColumn {
  int index = 0;
  std::string title;  ///< A column without one is called by its letter, like "column C".
  std::string group;  ///< A header of two rows has this title above the column, or above it and its neighbours.
};

/// The rows under one header.
struct SheetTable {
  std::vector<GridRow> heading;  ///< These rows stand above the header.
  std::vector<TableColumn> columns;
  std::vector<GridRow> rows;
  char separator = 0;  ///< Only a CSV file has one.
};

struct TableFile {
  std::vector<SheetTable> tables;  ///< Files that were joined give a table for each order of the columns.
  std::vector<Message> notes;      ///< These tell of hidden rows, and of sheets that were not read.
};

/// How well a row would do as the header.
struct HeaderFit {
  int rank = 0;        ///< It is 0 for a row that is no header. The first row of the highest rank is taken.
  int key_column = 0;  ///< This column names what each row is about.
};

struct WantedHeader {
  std::function<HeaderFit(const GridRow&)> fit;
  int least_sure_rank = 1;         ///< A row of a lower rank is the header only if the file has no better one.
  Message remedy;                  ///< It is the message if no row is the header.
  bool takes_every_sheet = false;  ///< Several sheets with the header are all read, and need no choice.
};

/// Reads a CSV, XLSX, XLS or ODS file, however it was saved. A text whose code page is in doubt gives a file for each
/// likely one, the likeliest first. Throws InputError, with the row and the cause.
std::vector<TableFile> read_table_file(std::string_view bytes, const WantedHeader& wanted, const TableOptions& options);

/// Throws InputError if the cell's text may not be what was typed.
const std::string& sure_text(const GridRow& row, int column);

/// Throws InputError because one cell may be either of two texts.
[[noreturn]] void refuse_doubtful_encoding(const Message& one, const Message& other);

/// Replaces each digit with 0, so that the serials of one lot have the same shape.
std::string shape_of(std::string text);

}  // namespace oledqc
