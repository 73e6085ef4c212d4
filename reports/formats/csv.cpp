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

}  // namespace

void write_csv(const Document& document, const Sink& sink) {
  const auto write = [&](const SheetRow& row) {
    if (row.figure != nullptr) return;
    std::string line;
    for (const Cell& cell : row.cells) line += (&cell == &row.cells.front() ? "" : ",") + field_of(cell);
    sink(line + "\r\n");
  };
  sink("\uFEFF");  // Without it Excel takes the file for its local code page.
  report_rows(document)(write);
  for (const auto& [title, table] : document.data) {
    write({});
    write({{Cell(title)}});
    data_rows(document, table)(write);
  }
}

}  // namespace oledqc
