#include <map>

#include <xlsxwriter.h>

#include "base/timestamp.hpp"
#include "reports/formats/formats.hpp"
#include "reports/formats/painter.hpp"
#include "reports/formats/sheet.hpp"
#include "reports/formats/xlsx_charts.hpp"
#include "reports/formats/xlsx_files.hpp"

namespace oledqc {
namespace {

// These widths are in characters, and the height of a line is in points.
constexpr double first_column_width = 34;
constexpr double column_width = 17;
constexpr lxw_col_t last_prose_column = 8;
constexpr double line_height = 15;

/// A spreadsheet counts days from the end of 1899, and knows no time zone. So the format shows the offset.
std::pair<double, std::string> as_spreadsheet_date(const std::string& local) {
  constexpr double days_before_1970 = 25569;
  constexpr double seconds_per_day = 86400;
  const std::vector<std::string> parts = split(local, ' ');
  const auto seconds =
      static_cast<double>(seconds_since_1970(parts.at(0) + "T" + (parts.size() > 1 ? parts[1] : "00:00:00") + "Z"));
  return {days_before_1970 + seconds / seconds_per_day,
          parts.size() > 2 ? fmt::format(R"(yyyy-mm-dd hh:mm:ss "{}")", parts[2]) : "yyyy-mm-dd"};
}

/// A number is shown as the page shows it, with its unit or with as many decimals.
std::string number_format_of(const Cell& cell) {
  if (!cell.unit.empty()) return fmt::format(R"(General" {}")", cell.unit);
  const std::size_t point = cell.text.find('.');
  if (point == std::string::npos || cell.text == fmt::to_string(cell.number.value())) return "";
  return "0." + std::string(cell.text.size() - point - 1, '0');
}

/// Not every spreadsheet fits a row to its wrapped text, so the lines are estimated.
double height_for(const std::string& text, double width) {
  constexpr double room_to_break = 1.15;
  constexpr double highest_row = 409;
  const auto length = static_cast<double>(display_width(text));
  return length < width ? line_height : std::min(highest_row, line_height * std::ceil(length * room_to_break / width));
}

class Workbook {
 public:
  Workbook(Language language, bool is_long)
      : language_(language),
        is_long_(is_long),
        book_(workbook_new(files_.book().c_str())),
        charts_(book_.get(), Translator(language)("Chart data")) {}

  lxw_worksheet* add_sheet(const std::string& name) {
    lxw_worksheet* sheet = add_worksheet(book_.get(), name, is_long_);
    worksheet_fit_to_pages(sheet, 1, 0);
    worksheet_set_landscape(sheet);
    constexpr int a4_paper = 9;
    worksheet_set_paper(sheet, a4_paper);
    return sheet;
  }

  void write_report(lxw_worksheet* sheet, const Document& document) {
    constexpr double logo_pixels = 56;
    const Sequence<SheetRow> rows = report_rows(document);
    widths_.assign(last_prose_column + 1, column_width);
    widths_.front() = first_column_width;
    fit_columns(sheet, rows, first_column_width);
    worksheet_gridlines(sheet, LXW_HIDE_ALL_GRIDLINES);
    lxw_row_t y = 0;
    if (const std::string& logo = document.issuer.logo_png; !logo.empty())
      y = place(sheet, y, logo, png_extent(logo).height, std::min(1.0, logo_pixels / png_extent(logo).height), 0);
    std::vector<Drawing> waiting;
    rows([&](const SheetRow& row) {
      // The small charts of a table's cells follow the table.
      if (row.kind != SheetRow::Kind::plain || row.cells.empty())
        y = place_charts(sheet, y, std::exchange(waiting, {}));
      for (const Cell& cell : row.cells) {
        if (cell.drawing && cell.drawing->data) waiting.push_back(*cell.drawing);
      }
      write_row(sheet, y, row, true);
      y = row.figure != nullptr ? place_figure(sheet, y, *row.figure) : y + 1;
    });
  }

  void write_data(lxw_worksheet* sheet, const Sequence<SheetRow>& rows) {
    constexpr double narrowest = 13;
    constexpr double widest = 50;
    constexpr std::size_t rows_to_fit = 500;
    std::vector<SheetRow> first_rows;
    lxw_row_t y = 0;
    const auto write_first_rows = [&] {
      widths_.assign(first_rows.front().cells.size(), narrowest);
      fit_columns(sheet, items_of(first_rows), widest);
      for (const SheetRow& row : first_rows) write_row(sheet, y++, row, false);
    };
    rows([&](const SheetRow& row) {
      if (y != 0) return write_row(sheet, y++, row, false);
      first_rows.push_back(row);
      if (first_rows.size() == rows_to_fit) write_first_rows();
    });
    if (y == 0) write_first_rows();
    worksheet_freeze_panes(sheet, 1, 1);
    worksheet_autofilter(sheet, 0, 0, y - 1, widths_.size() - 1);
  }

  void finish(const Sink& sink) {
    check(workbook_close(book_.release()));
    files_.hand_over(sink);
  }

 private:
  struct Look {
    Tone tone;
    SheetRow::Kind kind;
    bool wraps;
    std::string number_format;
    auto operator<=>(const Look&) const = default;
  };

  /// Widens the columns for their tables' cells.
  void fit_columns(lxw_worksheet* sheet, const Sequence<SheetRow>& rows, double widest) {
    rows([&](const SheetRow& row) {
      if (row.kind != SheetRow::Kind::plain) return;
      widths_.resize(std::max(widths_.size(), row.cells.size()), column_width);
      for (std::size_t x = 0; x < row.cells.size(); ++x)
        widths_[x] = std::clamp(static_cast<double>(display_width(row.cells[x].text) + 2), widths_[x], widest);
    });
    for (std::size_t x = 0; x < widths_.size(); ++x) worksheet_set_column(sheet, x, x, widths_[x], nullptr);
  }

  void write_row(lxw_worksheet* sheet, lxw_row_t y, const SheetRow& row, bool is_of_report) {
    const bool runs_on = row.kind == SheetRow::Kind::prose || row.kind == SheetRow::Kind::heading;
    const bool wraps = is_of_report || row.kind == SheetRow::Kind::column_titles;
    double height = row.kind == SheetRow::Kind::heading ? line_height + 4 : line_height;
    for (std::size_t x = 0; x < row.cells.size(); ++x) {
      const Cell& cell = row.cells[x];
      const bool is_merged = runs_on && x + 1 == row.cells.size();
      const std::size_t last = !is_merged ? x : cell.date.empty() ? last_prose_column : x + 1;
      if (is_merged) check(worksheet_merge_range(sheet, y, x, y, last, "", format({cell.tone, row.kind, wraps, "@"})));
      if (is_merged && !cell.after_date.empty()) write(sheet, y, last + 1, cell.after_date, row.kind, false);
      write(sheet, y, x, cell, row.kind, wraps);
      double width = 0;
      for (std::size_t column = x; column <= last; ++column)
        width += column < widths_.size() ? widths_[column] : column_width;
      if (cell.date.empty()) height = std::max(height, height_for(cell.text, width));
    }
    if (wraps) worksheet_set_row(sheet, y, height, nullptr);
  }

  void write(lxw_worksheet* sheet, lxw_row_t y, lxw_col_t x, const Cell& cell, SheetRow::Kind kind, bool wraps) {
    const auto look = [&](const std::string& number_format) { return format({cell.tone, kind, wraps, number_format}); };
    if (!cell.date.empty()) {
      const auto [days, date_format] = as_spreadsheet_date(cell.date);
      check(worksheet_write_number(sheet, y, x, days, look(date_format)));
    } else if (cell.number) {
      check(worksheet_write_number(sheet, y, x, *cell.number, look(number_format_of(cell))));
    } else if (!cell.text.empty()) {
      // With this format it stays text when someone edits it.
      check(worksheet_write_string(sheet, y, x, escaped_for_excel(cell.text).c_str(), look("@")));
    }
  }

  /// A sheet that is written row by row forgets its rows' heights. So a picture covers rows of the usual height.
  static lxw_row_t rows_for(double pixels) {
    constexpr double pixels_per_row = 20;
    return 1 + static_cast<lxw_row_t>(pixels / pixels_per_row);
  }

  /// Sets them side by side. This and the next two functions return the next free row.
  lxw_row_t place_charts(lxw_worksheet* sheet, lxw_row_t y, const std::vector<Drawing>& drawings) {
    constexpr double chart_pixels = 288;
    for (std::size_t i = 0; i < drawings.size(); ++i) {
      check(worksheet_insert_chart(sheet, y + i / 2 * rows_for(chart_pixels), i % 2 == 0 ? 1 : 5,
                                   charts_.chart_of(drawings[i])));
    }
    return y + (drawings.size() + 1) / 2 * rows_for(chart_pixels);
  }

  lxw_row_t place_figure(lxw_worksheet* sheet, lxw_row_t y, const Figure& figure) {
    constexpr double sharpness = 3;
    if (const auto pixels = jpeg_extent(figure.jpeg)) return place(sheet, y, figure.jpeg, pixels->height, 0.4);
    if (!figure.drawing) return y + 1;
    if (figure.drawing->data) return place_charts(sheet, y, {*figure.drawing});
    return place(sheet, y, to_png(*figure.drawing, language_, sharpness), figure.drawing->height * sharpness, 0.5);
  }

  lxw_row_t place(lxw_worksheet* sheet, lxw_row_t y, const std::string& picture, double height, double scale,
                  lxw_col_t x = 1) {
    lxw_image_options options{.x_scale = scale, .y_scale = scale};
    check(worksheet_insert_image_opt(sheet, y, x, files_.add_picture(picture).c_str(), &options));
    return y + rows_for(height * scale);
  }

  lxw_format* format(const Look& look) {
    lxw_format*& cell_format = formats_[look];
    if (cell_format != nullptr) return cell_format;
    const bool is_title = look.kind == SheetRow::Kind::heading || look.kind == SheetRow::Kind::column_titles;
    cell_format = workbook_add_format(book_.get());
    format_set_font_color(cell_format, colour_of(look.tone));
    format_set_align(cell_format, LXW_ALIGN_LEFT);
    format_set_align(cell_format, LXW_ALIGN_VERTICAL_TOP);
    if (look.wraps) format_set_text_wrap(cell_format);
    if (!look.number_format.empty()) format_set_num_format(cell_format, look.number_format.c_str());
    if (is_title || look.tone == Tone::bad) format_set_bold(cell_format);
    if (look.kind == SheetRow::Kind::heading) format_set_font_size(cell_format, 13);
    if (look.kind == SheetRow::Kind::column_titles) format_set_bottom(cell_format, LXW_BORDER_THIN);
    return cell_format;
  }

  Language language_;
  bool is_long_;
  WorkbookFiles files_;
  Owned<lxw_workbook_free, lxw_workbook> book_;
  ChartMaker charts_;
  std::vector<double> widths_;  ///< These are of the sheet that is being written.
  std::map<Look, lxw_format*> formats_;
};

}  // namespace

void write_xlsx(const Document& document, const Sink& sink) {
  Workbook book(document.language, document.is_long);
  lxw_worksheet* report = book.add_sheet(document.kind);
  for (const auto& [title, table] : document.data) book.write_data(book.add_sheet(title), data_rows(document, table));
  // The report comes last, so that the sheet of its charts does too.
  book.write_report(report, document);
  book.finish(sink);
}

}  // namespace oledqc
