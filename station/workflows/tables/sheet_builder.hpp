#pragma once

#include <map>
#include <set>

#include "station/workflows/tables/grid.hpp"

namespace oledqc {

/// A rectangle of cells, with both ends included.
struct CellRange {
  int first_row = 0, last_row = 0;
  int first_column = 0, last_column = 0;
};

/// Puts the sheets of a workbook together as a person sees them, whatever the file's format. One string or one repeated
/// cell can fill any number of places, so it also limits their size. Every call throws InputError.
class SheetBuilder {
 public:
  /// An empty cell is left out.
  void put(int row, int column, GridCell cell);
  void hide(int row) { hidden_.insert(row); }
  void merge(const CellRange& range) { merges_.push_back(range); }

  /// Returns the sheet, and begins the next.
  Sheet finish(std::string name, bool is_hidden);

 private:
  void spend(std::size_t bytes);
  void apply(const CellRange& range);

  std::map<int, GridRow> rows_;
  std::set<int> hidden_;
  std::vector<CellRange> merges_;
  std::size_t spent_ = 0;
};

[[noreturn]] void refuse_large_workbook();
[[noreturn]] void refuse_damaged_workbook();

inline GridCell uncalculated_cell() { return {.text = "=…", .kind = CellKind::uncalculated}; }
inline GridCell truth_cell(bool value) { return {.text = value ? "TRUE" : "FALSE"}; }
GridCell text_cell(std::string_view text);

}  // namespace oledqc
