#include "station/workflows/tables/grid.hpp"

#include <algorithm>

#include "base/errors.hpp"

namespace oledqc {

Message GridCell::doubt() const {
  switch (kind) {
    case CellKind::date:
      return Message("cell_is_date");
    case CellKind::long_number:
      return Message("cell_is_long_number");
    case CellKind::error:
      return Message("cell_is_error");
    case CellKind::uncalculated:
      return Message("cell_is_uncalculated");
    default:
      return {};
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
    throw InputError(Message("too_many_rows", max_import_rows));
  }
  rows.push_back(std::move(row));
}

std::string letters_of(int column) {
  constexpr int letters = 26;
  return (column >= letters ? letters_of(column / letters - 1) : "") + static_cast<char>('A' + column % letters);
}

void refuse_row(const GridRow& row, const Message& problem) {
  throw InputError(Message("at_row", row.number, problem));
}

}  // namespace oledqc
