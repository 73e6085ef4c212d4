#include "reports/formats/formats.hpp"

namespace oledqc {
namespace {

std::string text_of(const Table& table) {
  std::vector<std::vector<Cell>> rows(1);
  for (const Table::Column& column : table.columns) rows[0].emplace_back(column.title);
  table.for_each_row([&](const Table::Row& row) { rows.push_back(row); });
  std::vector<std::size_t> widths(table.columns.size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], display_width(row[i].text));
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string spaces(widths[i] - display_width(row[i].text), ' ');
      text += "  " + printable(table.columns[i].to_the_right ? spaces + row[i].text : row[i].text + spaces);
    }
    text.erase(text.find_last_not_of(' ') + 1) += "\n";
  }
  return text;
}

std::string text_of(const Paragraph& paragraph) { return printable(paragraph.text) + "\n"; }
std::string text_of(const Banner& banner) { return printable(banner.word + "  " + banner.text) + "\n"; }

std::string text_of(const Facts& facts) {
  std::string text;
  for (const auto& [term, value] : facts) text += printable(term + ": " + value.text) + "\n";
  return text;
}

std::string text_of(const Figures& figures) {
  std::string text;
  for (const Figure& figure : figures) {
    if (figure.tells_without_picture) text += printable(figure.title + ": " + joined(figure.lines, " · ")) + "\n";
  }
  return text;
}

std::string text_of(const Gallery&) { return {}; }
std::string text_of(const Roll&) { return {}; }
std::string text_of(const Signatures&) { return {}; }

}  // namespace

std::string to_plain_text(const Document& document) {
  std::string text =
      (document.notice.empty() ? "" : "SIMULATED  ") + printable(document.kind + ": " + document.title) + "\n";
  for (const Section& section : document.sections) {
    if (!section.title.empty()) text += "\n" + printable(section.title) + "\n";
    for (const Block& block : section.blocks)
      text += std::visit([](const auto& content) { return text_of(content); }, block);
  }
  return text;
}

}  // namespace oledqc
