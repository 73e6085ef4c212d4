#include "reports/formats/formats.hpp"
#include "reports/formats/sheet.hpp"

namespace oledqc {
namespace {

std::string field_of(const Cell& cell) {
  if ((cell.number && cell.unit.empty()) || cell.text.empty()) return cell.text;
  // A spreadsheet would run these as formulas.
  std::string field = cell.text.find_first_of("=+-@") == 0 ? "\"'" : "\"";
  for (const char c : cell.text) field.append(c == '"' ? 2 : 1, c);
  return field + "\"";
}

void append(std::string& text, const std::vector<SheetRow>& rows) {
  for (const SheetRow& row : rows) {
    if (row.figure != nullptr) continue;
    for (const Cell& cell : row.cells) text += (&cell == &row.cells.front() ? "" : ",") + field_of(cell);
    text += "\r\n";
  }
}

}  // namespace

std::string to_csv(const Document& document) {
  std::string text = "\uFEFF";  // Without it Excel takes the file for its local code page.
  append(text, report_rows(document));
  for (const auto& [title, table] : document.data) {
    append(text, {{}, {{Cell(title)}}});
    append(text, data_rows(document, table));
  }
  return text;
}

}  // namespace oledqc
