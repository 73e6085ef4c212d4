#pragma once

#include <cstdint>
#include <map>
#include <set>

#include "station/workflows/tables/grid.hpp"

namespace oledqc {

/// A rectangle of cells, with both ends included.
struct CellRange {
  int first_row = 0, last_row = 0;
  int first_column = 0, last_column = 0;
};

/// How a cell looks. A colour is 0xRRGGBB, and black stands for none.
struct CellLook {
  std::uint32_t fill = 0;
  std::uint32_t ink = 0;
  bool is_struck = false;
};

/// Gives the warm colours of Excel's own palette by their numbers, and black for all others.
std::uint32_t palette_colour(int index);

/// Puts the sheets of a workbook together as a person sees them, whatever the file's format. One string or one repeated
/// cell can fill any number of places, so it also limits their size. Every call throws InputError.
class SheetBuilder {
 public:
  /// An empty cell is left out.
  void put(int row, int column, GridCell cell);
  void style(int row, int column, const CellLook& look);
  void comment(int row, int column) { highlight(row, column, "a comment"); }
  void hide(int row) { hidden_.insert(row); }
  void merge(const CellRange& range) { merges_.push_back(range); }

  /// Returns the sheet, and begins the next.
  Sheet finish(std::string name, bool is_hidden);

 private:
  void spend(std::size_t bytes);
  void highlight(int row, int column, std::string_view how);
  void apply(const CellRange& range);

  std::map<int, GridRow> rows_;
  std::map<int, std::string> highlights_;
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
