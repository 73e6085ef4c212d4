#include "reports/formats/sheet.hpp"

namespace oledqc {
namespace {

struct Rows {
  const Visit<SheetRow>& add;

  void operator()(const Paragraph& paragraph) const {
    add({{{paragraph.text, paragraph.tone}}, SheetRow::Kind::prose});
  }
  void operator()(const Banner& banner) const {
    add({{{banner.word, banner.tone}, banner.text}, SheetRow::Kind::prose});
  }
  void operator()(const Roll&) const {}

  void operator()(const Facts& facts) const {
    for (const auto& [term, value] : facts) add({{{term, Tone::faint}, value}, SheetRow::Kind::prose});
  }

  void operator()(const Table& table) const {
    SheetRow titles{.kind = SheetRow::Kind::column_titles};
    for (const auto& column : table.columns) titles.cells.emplace_back(column.title);
    // A sheet has no room for a chart in a cell, so a column of those gets no title.
    for (std::size_t x = 0; !table.rows.empty() && x < table.columns.size(); ++x) {
      if (table.rows.front().at(x).drawing) titles.cells[x] = {};
    }
    add(titles);
    table.for_each_row([&](const Table::Row& row) { add({row}); });
  }

  void operator()(const Figures& figures) const { (*this)(Gallery{items_of(figures)}); }
  void operator()(const Gallery& gallery) const {
    add({});
    gallery.figures([&](const Figure& figure) {
      for (const std::string& line : figure.lines) add({{Cell(figure.title), Cell(line)}, SheetRow::Kind::prose});
      add({.figure = &figure});
    });
  }

  void operator()(const Signatures& signatures) const {
    for (const std::string& line : signatures.lines) {
      add({});
      add({{Cell(line), Cell(std::string(40, '_'))}, SheetRow::Kind::prose});
    }
  }
};

}  // namespace

Sequence<SheetRow> report_rows(const Document& document) {
  return [&document](const Visit<SheetRow>& add) {
    const Rows rows{add};
    add({{Cell(document.kind), Cell(document.title)}, SheetRow::Kind::heading});
    if (const Issuer& issuer = document.issuer; !issuer.name.empty())
      rows(Facts{{issuer.name, with_each_replaced(issuer.address, "\n", ", ")}});
    if (!document.notice.empty()) rows(Paragraph{document.notice, Tone::caution});
    for (const Section& section : document.sections) {
      if (section.blocks.size() == 1 && std::holds_alternative<Roll>(section.blocks.front())) continue;
      add({});
      if (!section.title.empty()) add({{Cell(section.title)}, SheetRow::Kind::heading});
      for (const Block& block : section.blocks) std::visit(rows, block);
    }
    add({});
    rows(Paragraph{document.footer, Tone::faint});
  };
}

Sequence<SheetRow> data_rows(const Document& document, const Table& table) {
  return [&document, &table](const Visit<SheetRow>& add) {
    const Visit<SheetRow> add_marked = [&](SheetRow row) {
      row.cells.emplace_back("SIMULATED", Tone::caution);
      add(row);
    };
    Rows{document.notice.empty() ? add : add_marked}(table);
  };
}

}  // namespace oledqc
