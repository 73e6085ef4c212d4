#pragma once

#include <xlsxwriter.h>

#include "reports/document.hpp"

namespace oledqc {

/// Throws InputError unless the library has done what it was asked.
void check(lxw_error error);
/// Excel reads _x0041_ as A, unless its underscore is written that way too. XML cannot hold a noncharacter.
std::string escaped_for_excel(std::string text);

/// A sheet that is written row by row holds only its present row in memory, and cannot go back.
lxw_worksheet* add_worksheet(lxw_workbook* book, const std::string& name, bool row_by_row);

/// Makes a workbook's own charts. Their numbers stand on a sheet of their own, one block below the other.
class ChartMaker {
 public:
  ChartMaker(lxw_workbook* book, std::string sheet_name) : book_(book), sheet_name_(std::move(sheet_name)) {}

  /// The drawing must have its data. The sheet is added with the first chart.
  lxw_chart* chart_of(const Drawing& drawing);

 private:
  void add_series(lxw_chart* chart, const Drawing::Data& data, const Drawing::Data::Series& series, lxw_col_t column);
  void write_text(lxw_row_t row, lxw_col_t column, const std::string& text);

  lxw_workbook* book_;
  std::string sheet_name_;
  lxw_worksheet* sheet_ = nullptr;
  lxw_row_t top_ = 0;  ///< This row has the titles of the next block.
};

}  // namespace oledqc
