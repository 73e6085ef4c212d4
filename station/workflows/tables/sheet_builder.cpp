#include "station/workflows/tables/sheet_builder.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace oledqc {
namespace {

/// People mark a failure in red, pink, orange or yellow. Gives the colour's name, or nothing for any other.
std::string warning_colour(std::uint32_t colour) {
  constexpr int least_red = 0x80;
  constexpr int least_lead = 0x28;
  const auto part = [&](unsigned shift) { return static_cast<int>(colour >> shift & 0xFFU); };
  const int red = part(16);
  const int green = part(8);
  const int blue = part(0);
  if (red < least_red || red < green || red - blue < least_lead) return {};
  return red - green > green - blue ? "red" : "yellow";
}

}  // namespace

std::uint32_t palette_colour(int index) {
  static const std::map<int, std::uint32_t> warm{{2, 0xFF0000},  {5, 0xFFFF00},  {10, 0xFF0000}, {13, 0xFFFF00},
                                                 {16, 0x800000}, {29, 0xFF8080}, {34, 0xFFFF00}, {37, 0x800000},
                                                 {43, 0xFFFF99}, {45, 0xFF99CC}, {47, 0xFFCC99}, {51, 0xFFCC00},
                                                 {52, 0xFF9900}, {53, 0xFF6600}, {60, 0x993300}};
  return warm.contains(index) ? warm.at(index) : 0;
}

void SheetBuilder::highlight(int row, int column, std::string_view how) {
  const std::string text = fmt::format("{} in column {}", how, letters_of(column));
  spend(text.size());
  std::string& highlights = highlights_[row];
  highlights += (highlights.empty() ? "" : ", ") + text;
}

void SheetBuilder::style(int row, int column, const CellLook& look) {
  constexpr int last_watched_column = 63;  // A colour may run through all of a row's empty columns.
  if (column > last_watched_column) return;
  if (const std::string colour = warning_colour(look.fill); !colour.empty()) highlight(row, column, colour);
  if (const std::string colour = warning_colour(look.ink); !colour.empty()) highlight(row, column, colour + " ink");
  if (look.is_struck) highlight(row, column, "a line");
}

void refuse_large_workbook() { throw InputError(Message("workbook_unpacks_too_large")); }
void refuse_damaged_workbook() { throw InputError(Message("workbook_is_broken")); }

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
    if (highlights_.contains(number)) row.highlights = std::move(highlights_.at(number));
    sheet.add(std::move(row));
  }
  rows_.clear();
  highlights_.clear();
  hidden_.clear();
  merges_.clear();
  return sheet;
}

}  // namespace oledqc
