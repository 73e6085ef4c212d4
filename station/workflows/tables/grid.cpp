#include "station/workflows/tables/grid.hpp"

#include <algorithm>

#include "base/errors.hpp"

namespace oledqc {

const char* GridCell::doubt() const {
  switch (kind) {
    case CellKind::date:
      return "a date, so what was typed is unknown; enter it as text";
    case CellKind::long_number:
      return "a number too long for a spreadsheet, which has lost its last digits; enter it as text";
    case CellKind::error:
      return "a spreadsheet's error; correct the cell";
    case CellKind::uncalculated:
      return "a formula that was never calculated; open the file in a spreadsheet, recalculate it, and save it";
    default:
      return nullptr;
  }
}

const GridCell& GridRow::at(int column) const {
  static const GridCell empty;
  const auto found = std::ranges::lower_bound(cells, column, {}, &GridCell::column);
  return found == cells.end() || found->column != column ? empty : *found;
}

void Sheet::add(GridRow row) {
  if (row.cells.empty()) return;
  if (rows.size() > max_import_rows) {  // The header is one more.
    throw InputError(fmt::format("it has more than {} rows, the limit; split it", max_import_rows));
  }
  rows.push_back(std::move(row));
}

std::string letters_of(int column) {
  constexpr int letters = 26;
  return (column >= letters ? letters_of(column / letters - 1) : "") + static_cast<char>('A' + column % letters);
}

void refuse_row(const GridRow& row, const std::string& problem) {
  throw InputError(fmt::format("row {}: {}", row.number, problem));
}

}  // namespace oledqc
