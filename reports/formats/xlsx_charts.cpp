#include "reports/formats/xlsx_charts.hpp"

#include <cstdint>

#include "reports/cells.hpp"

namespace oledqc {
namespace {

using ChartKind = Drawing::Data::Kind;

std::uint8_t chart_type(const Drawing::Data& data) {
  if (data.kind == ChartKind::columns) return LXW_CHART_COLUMN;
  if (data.kind == ChartKind::bars) return LXW_CHART_BAR;
  return data.categories.empty() ? LXW_CHART_SCATTER_STRAIGHT : LXW_CHART_LINE;
}

/// The library takes a name that starts with = for a formula.
std::string chart_text(const std::string& text) {
  return (text.starts_with('=') ? " " : "") + without_noncharacters(text);
}

void set_look(lxw_chart_series* shown, ChartKind kind, const Drawing::Data::Series& series) {
  lxw_chart_line line{.color = series.colour, .none = static_cast<std::uint8_t>(!series.has_line), .width = 1.25};
  lxw_chart_fill fill{.color = series.colour};
  if (kind != ChartKind::lines) return chart_series_set_fill(shown, &fill);
  chart_series_set_line(shown, &line);
  if (series.has_line) return;
  constexpr int dot_size = 4;
  chart_series_set_marker_type(shown, LXW_CHART_MARKER_CIRCLE);
  chart_series_set_marker_size(shown, dot_size);
  chart_series_set_marker_fill(shown, &fill);
}

}  // namespace

std::string escaped_for_excel(std::string text) {
  text = without_noncharacters(text);
  for (std::size_t at = 0; (at = text.find("_x", at)) != std::string::npos; ++at) {
    if (at + 6 < text.size() && text[at + 6] == '_' &&
        text.find_first_not_of("0123456789abcdefABCDEF", at + 2) == at + 6) {
      text.insert(at + 1, "x005F_");
      at += 6;
    }
  }
  return text;
}

void check(lxw_error error) {
  if (error == LXW_NO_ERROR) return;
  if (error == LXW_ERROR_MEMORY_MALLOC_FAILED) throw std::bad_alloc();
  throw InputError(Message("workbook_failed", lxw_strerror(error)));
}

lxw_worksheet* add_worksheet(lxw_workbook* book, const std::string& name, bool row_by_row) {
  // Each sheet keeps the mode that the book has when it is added.
  book->options.constant_memory = row_by_row ? LXW_TRUE : LXW_FALSE;
  lxw_worksheet* sheet = workbook_add_worksheet(book, name.c_str());
  if (sheet == nullptr) check(LXW_ERROR_CREATING_TMPFILE);
  return sheet;
}

void ChartMaker::write_text(lxw_row_t row, lxw_col_t column, const std::string& text) {
  if (!text.empty()) check(worksheet_write_string(sheet_, row, column, escaped_for_excel(text).c_str(), nullptr));
}

/// Series over categories share the first column. Any other has its own x in the column before `column`.
void ChartMaker::add_series(lxw_chart* chart, const Drawing::Data& data, const Drawing::Data::Series& series,
                            lxw_col_t column) {
  const bool has_categories = !data.categories.empty();
  const lxw_col_t x_column = has_categories ? 0 : column - 1;
  const auto count = static_cast<lxw_row_t>(has_categories ? data.categories.size() : series.points.size());
  write_text(top_, x_column, data.x_title);
  write_text(top_, column, series.name);
  lxw_row_t next = 0;
  for (const auto& [x, y] : series.points) {
    // A step, such as a control limit's, starts half a place before its category.
    const lxw_row_t index = has_categories ? static_cast<lxw_row_t>(std::floor(x + 0.5)) : next++;
    if (index >= count) continue;
    if (!has_categories) check(worksheet_write_number(sheet_, top_ + 1 + index, x_column, significant(x, 6), nullptr));
    check(worksheet_write_number(sheet_, top_ + 1 + index, column, significant(y, 6), nullptr));
  }
  lxw_chart_series* shown = chart_add_series(chart, nullptr, nullptr);
  chart_series_set_categories(shown, sheet_name_.c_str(), top_ + 1, x_column, top_ + count, x_column);
  chart_series_set_values(shown, sheet_name_.c_str(), top_ + 1, column, top_ + count, column);
  chart_series_set_name_range(shown, sheet_name_.c_str(), top_, column);
  set_look(shown, data.kind, series);
}

lxw_chart* ChartMaker::chart_of(const Drawing& drawing) {
  const Drawing::Data& data = drawing.data.value();
  if (sheet_ == nullptr) {
    sheet_ = add_worksheet(book_, sheet_name_, false);
    worksheet_set_column(sheet_, 0, 20, 22, nullptr);
    worksheet_fit_to_pages(sheet_, 1, 0);
  }
  write_text(top_++, 0, drawing.description);
  lxw_row_t rows = 0;
  for (const std::string& category : data.categories) write_text(top_ + ++rows, 0, category);
  lxw_chart* chart = workbook_add_chart(book_, chart_type(data));
  lxw_col_t column = 1;
  for (const Drawing::Data::Series& series : data.series) {
    add_series(chart, data, series, column);
    column += data.categories.empty() ? 2 : 1;
    if (data.categories.empty()) rows = std::max(rows, static_cast<lxw_row_t>(series.points.size()));
  }
  top_ += rows + 2;

  lxw_chart_font title_font{.size = 11, .bold = LXW_TRUE};
  lxw_chart_font axis_font{.size = 9, .bold = LXW_EXPLICIT_FALSE};
  chart_title_set_name(chart, chart_text(drawing.description).c_str());
  chart_title_set_name_font(chart, &title_font);
  for (const auto& [axis, title] : {std::pair(chart->x_axis, data.x_title), {chart->y_axis, data.y_title}}) {
    if (!title.empty()) chart_axis_set_name(axis, chart_text(title).c_str());
    chart_axis_set_name_font(axis, &axis_font);
  }
  if (data.kind == ChartKind::bars) chart_axis_set_reverse(chart->y_axis);
  if (data.kind != ChartKind::lines) chart_set_series_gap(chart, 20);
  if (data.series.size() == 1) chart_legend_set_position(chart, LXW_CHART_LEGEND_NONE);
  return chart;
}

}  // namespace oledqc
