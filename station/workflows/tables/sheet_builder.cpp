#include "station/workflows/tables/sheet_builder.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace oledqc {

void refuse_large_workbook() {
  throw InputError("it unpacks to more than 50 MB, the limit; split it, or save it as CSV");
}
void refuse_damaged_workbook() {
  throw InputError("it is no whole XLSX, XLS or ODS workbook; save it again, or as CSV");
}

GridCell text_cell(std::string_view text) { return {.text = std::string(trimmed(text))}; }

void SheetBuilder::spend(std::size_t bytes) {
  constexpr std::size_t bytes_per_cell = 8;
  if ((spent_ += bytes + bytes_per_cell) > 2 * max_import_bytes) refuse_large_workbook();
}

void SheetBuilder::put(int row, int column, GridCell cell) {
  if (cell.text.empty()) return;
  if (column >= most_sheet_columns) refuse_damaged_workbook();
  spend(cell.text.size());
  cell.column = column;
  std::vector<GridCell>& cells = rows_.try_emplace(rows_.end(), row, GridRow{row})->second.cells;
  if (rows_.size() > 2 * std::size_t{max_import_rows}) refuse_large_workbook();
  const auto place = std::ranges::lower_bound(cells, column, {}, &GridCell::column);
  if (place != cells.end() && place->column == column) refuse_damaged_workbook();
  cells.insert(place, std::move(cell));
}

/// Only the top left cell of a merge is shown, whatever the others still hold. It belongs to each of the rows.
void SheetBuilder::apply(const CellRange& range) {
  const auto top = rows_.find(range.first_row);
  const GridCell shown = top == rows_.end() ? GridCell{} : top->second.at(range.first_column);
  for (auto row = rows_.lower_bound(range.first_row); row != rows_.end() && row->first <= range.last_row; ++row) {
    spend(0);
    std::erase_if(row->second.cells, [&](const GridCell& cell) {
      return cell.column >= range.first_column && cell.column <= range.last_column;
    });
    if (row == top || !row->second.cells.empty()) put(row->first, range.first_column, shown);
  }
}

Sheet SheetBuilder::finish(std::string name, bool is_hidden) {
  for (const CellRange& range : merges_) apply(range);
  Sheet sheet{.name = std::move(name), .is_hidden = is_hidden};
  for (auto& [number, row] : rows_) {
    row.is_hidden = hidden_.contains(number);
    sheet.add(std::move(row));
  }
  rows_.clear();
  hidden_.clear();
  merges_.clear();
  return sheet;
}

}  // namespace oledqc
