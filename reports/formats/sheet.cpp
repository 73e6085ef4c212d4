#include "reports/formats/sheet.hpp"

namespace oledqc {
namespace {

struct Rows {
  std::vector<SheetRow> all;

  void operator()(const Paragraph& paragraph) {
    all.push_back({{{paragraph.text, paragraph.tone}}, SheetRow::Kind::prose});
  }
  void operator()(const Banner& banner) {
    all.push_back({{{banner.word, banner.tone}, banner.text}, SheetRow::Kind::prose});
  }
  void operator()(const Roll&) {}

  void operator()(const Facts& facts) {
    for (const auto& [term, value] : facts) all.push_back({{{term, Tone::faint}, value}, SheetRow::Kind::prose});
  }

  void operator()(const Table& table) {
    all.push_back({.kind = SheetRow::Kind::column_titles});
    for (const auto& column : table.columns) all.back().cells.emplace_back(column.title);
    // A sheet has no room for a chart in a cell, so a column of those gets no title.
    for (std::size_t x = 0; !table.rows.empty() && x < table.columns.size(); ++x) {
      if (table.rows.front().at(x).drawing) all.back().cells[x] = {};
    }
    for (const auto& row : table.rows) all.push_back({row});
  }

  void operator()(const Figures& figures) {
    all.emplace_back();
    for (const Figure& figure : figures) {
      for (const std::string& line : figure.lines)
        all.push_back({{Cell(figure.title), Cell(line)}, SheetRow::Kind::prose});
      all.push_back({.figure = &figure});
    }
  }

  void operator()(const Signatures& signatures) {
    for (const std::string& line : signatures.lines)
      all.insert(all.end(), {{}, {{Cell(line), Cell(std::string(40, '_'))}, SheetRow::Kind::prose}});
  }
};

}  // namespace

std::vector<SheetRow> report_rows(const Document& document) {
  Rows rows;
  rows.all.push_back({{Cell(document.kind), Cell(document.title)}, SheetRow::Kind::heading});
  if (const Issuer& issuer = document.issuer; !issuer.name.empty())
    rows(Facts{{issuer.name, with_each_replaced(issuer.address, "\n", ", ")}});
  if (!document.notice.empty()) rows(Paragraph{document.notice, Tone::caution});
  for (const Section& section : document.sections) {
    if (section.blocks.size() == 1 && std::holds_alternative<Roll>(section.blocks.front())) continue;
    rows.all.emplace_back();
    if (!section.title.empty()) rows.all.push_back({{Cell(section.title)}, SheetRow::Kind::heading});
    for (const Block& block : section.blocks) std::visit(rows, block);
  }
  rows.all.emplace_back();
  rows(Paragraph{document.footer, Tone::faint});
  return rows.all;
}

std::vector<SheetRow> data_rows(const Document& document, const Table& table) {
  Rows rows;
  rows(table);
  if (document.notice.empty()) return rows.all;
  for (SheetRow& row : rows.all) row.cells.emplace_back("SIMULATED", Tone::caution);
  return rows.all;
}

}  // namespace oledqc
