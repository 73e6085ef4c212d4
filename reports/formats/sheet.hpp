#pragma once

#include "reports/document.hpp"

namespace oledqc {

/// One row of a document that is laid out as a spreadsheet.
struct SheetRow {
  /// The last cell of a heading or of prose runs on to the edge of the sheet.
  enum class Kind { plain, prose, heading, column_titles };
  std::vector<Cell> cells;
  Kind kind = Kind::plain;
  const Figure* figure = nullptr;  ///< If it is set, this figure's picture goes in the row. It lasts for the visit.
};

Sequence<SheetRow> report_rows(const Document& document);

/// The titles come first. A simulated document's table gets a column that says so.
Sequence<SheetRow> data_rows(const Document& document, const Table& table);

}  // namespace oledqc
