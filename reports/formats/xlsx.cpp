#include <cstdlib>
#include <filesystem>
#include <map>

#include <unistd.h>
#include <xlsxwriter.h>

#include "base/files.hpp"
#include "reports/formats/formats.hpp"
#include "reports/formats/painter.hpp"
#include "reports/formats/sheet.hpp"

namespace oledqc {
namespace {

/// Excel reads _x0041_ as A, unless its underscore is written that way too.
std::string escaped(std::string text) {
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
  throw InputError(Message("workbook_failed", lxw_strerror(error)));
}

/// This version of libxlsxwriter can only write to a named file.
struct TemporaryFile {
  TemporaryFile() {
    const int file = ::mkstemp(path.data());
    if (file < 0) throw InputError(Message("temporary_file_failed", printable(path)));
    ::close(file);
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() { ::unlink(path.c_str()); }

  std::string path = std::filesystem::temp_directory_path() / "oledqc-XXXXXX";
};

class Workbook {
 public:
  explicit Workbook(Language language) : language_(language), book_(workbook_new(file_.path.c_str())) {}

  lxw_worksheet* add_sheet(const std::string& name, const std::vector<SheetRow>& rows) {
    lxw_worksheet* sheet = workbook_add_worksheet(book_.get(), name.c_str());
    worksheet_set_column(sheet, 0, 0, 30, nullptr);
    worksheet_set_column(sheet, 1, 30, 17, nullptr);
    worksheet_fit_to_pages(sheet, 1, 0);
    worksheet_set_landscape(sheet);
    for (lxw_row_t y = 0; y < rows.size(); ++y) {
      const SheetRow& row = rows[y];
      lxw_col_t x = 0;
      for (const Cell& cell : row.cells) write(sheet, y, x++, cell, row.kind);
      if (row.figure == nullptr) continue;
      if (row.figure->drawing) place(sheet, y, 1, *row.figure->drawing);
      if (const auto pixels = jpeg_extent(row.figure->jpeg)) place(sheet, y, 1, row.figure->jpeg, pixels->height, 0.4);
    }
    return sheet;
  }

  std::string finish() {
    check(workbook_close(book_.release()));
    return read_file(file_.path, std::size_t{1} << 32U);
  }

 private:
  void write(lxw_worksheet* sheet, lxw_row_t y, lxw_col_t x, const Cell& cell, SheetRow::Kind kind) {
    if (cell.drawing) {
      place(sheet, y, x, *cell.drawing);
    } else if (cell.number) {
      check(worksheet_write_number(sheet, y, x, *cell.number, format(cell, kind)));
    } else if (!cell.text.empty()) {
      check(worksheet_write_string(sheet, y, x, escaped(cell.text).c_str(), format(cell, kind)));
    }
  }

  void place(lxw_worksheet* sheet, lxw_row_t y, lxw_col_t x, const Drawing& drawing) const {
    constexpr double sharpness = 3;
    place(sheet, y, x, to_png(drawing, language_, sharpness), drawing.height * sharpness, 0.5);
  }

  static void place(lxw_worksheet* sheet, lxw_row_t y, lxw_col_t x, const std::string& picture, double height,
                    double scale) {
    lxw_image_options options{.x_scale = scale, .y_scale = scale};
    worksheet_set_row(sheet, y, height * scale * 0.75 + 4, nullptr);
    check(worksheet_insert_image_buffer_opt(sheet, y, x, reinterpret_cast<const unsigned char*>(picture.data()),
                                            picture.size(), &options));
  }

  lxw_format* format(const Cell& cell, SheetRow::Kind kind) {
    lxw_format*& cell_format = formats_[{cell.tone, kind, cell.number.has_value()}];
    if (cell_format != nullptr) return cell_format;
    cell_format = workbook_add_format(book_.get());
    format_set_font_color(cell_format, colour_of(cell.tone));
    format_set_align(cell_format, LXW_ALIGN_LEFT);
    if (!cell.number) format_set_num_format(cell_format, "@");  // It stays text when someone edits it.
    if (kind != SheetRow::Kind::plain || cell.tone == Tone::bad) format_set_bold(cell_format);
    if (kind == SheetRow::Kind::heading) format_set_font_size(cell_format, 13);
    if (kind == SheetRow::Kind::column_titles) format_set_bottom(cell_format, LXW_BORDER_THIN);
    return cell_format;
  }

  Language language_;
  TemporaryFile file_;
  Owned<lxw_workbook_free, lxw_workbook> book_;
  std::map<std::tuple<Tone, SheetRow::Kind, bool>, lxw_format*> formats_;
};

}  // namespace

std::string to_xlsx(const Document& document) {
  Workbook book(document.language);
  book.add_sheet(document.kind, report_rows(document));
  for (const auto& [title, table] : document.data)
    worksheet_freeze_panes(book.add_sheet(title, data_rows(document, table)), 1, 1);
  return book.finish();
}

}  // namespace oledqc
