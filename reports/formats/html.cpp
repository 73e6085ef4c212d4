#include "reports/formats/formats.hpp"
#include "reports/formats/markup.hpp"

namespace oledqc {
namespace {

std::string css(Colour colour) { return fmt::format("#{:06x}", colour); }
std::string length(double points) { return fmt::format("{:.1f}", points); }

Markup html_of(const Drawing& drawing) {
  Markup shapes;
  for (const auto& bar : drawing.bars) {
    shapes += element("rect", {},
                      {{"x", length(bar.corner.x)},
                       {"y", length(bar.corner.y)},
                       {"width", length(bar.width)},
                       {"height", length(bar.height)},
                       {"fill", css(bar.colour)}});
  }
  for (const auto& line : drawing.lines) {
    std::string points;
    for (const auto& point : line.points) points += length(point.x) + "," + length(point.y) + " ";
    shapes += element(
        "polyline", {},
        {{"points", points}, {"fill", "none"}, {"stroke", css(line.colour)}, {"stroke-width", length(line.width)}});
  }
  for (const auto& label : drawing.labels) {
    const char* anchor = std::array{"start", "middle", "end"}.at(static_cast<std::size_t>(label.anchor * 2));
    shapes += element("text", label.text,
                      {{"x", length(label.at.x)},
                       {"y", length(label.at.y + Drawing::label_size * 0.35)},
                       {"text-anchor", anchor},
                       {"fill", css(label.colour)}});
  }
  return element("svg", shapes,
                 {{"viewBox", "0 0 " + length(drawing.width) + " " + length(drawing.height)},
                  {"font-size", length(Drawing::label_size)},
                  {"role", "img"},
                  {"aria-label", drawing.description}});
}

Markup html_of(const Cell& cell) {
  if (cell.drawing) return html_of(*cell.drawing);
  return cell.tone == Tone::plain ? Markup(cell.text) : styled("span", name_of(cell.tone), cell.text);
}

Markup html_of(const Paragraph& paragraph) { return styled("p", name_of(paragraph.tone), paragraph.text); }

Markup html_of(const Banner& banner) {
  return styled("div", "decision " + name_of(banner.tone),
                element("strong", banner.word) + element("span", banner.text));
}

Markup html_of(const Facts& facts) {
  Markup list;
  for (const auto& [term, value] : facts) list += element("dt", term) + element("dd", html_of(value));
  return element("dl", list);
}

Markup html_of(const Figure& figure) {
  // Charts follow each other, so a title below one would be taken for the next one's.
  const Markup title = element("h3", figure.title);
  Markup caption = figure.drawing ? Markup() : title;
  for (const std::string& line : figure.lines) caption += element("p", line);
  Markup picture = figure.drawing ? title + html_of(*figure.drawing) : Markup();
  if (!figure.jpeg.empty()) picture = embedded_picture(figure.jpeg, "jpeg", figure.title);
  return element("figure", picture + element("figcaption", caption));
}

Markup html_of(const Signatures& signatures) {
  Markup lines;
  for (const std::string& line : signatures.lines) lines += element("p", line);
  return styled("div", "signatures", lines);
}

Markup html_of(const Issuer& issuer) {
  if (issuer.name.empty()) return {};
  const Markup logo = issuer.logo_png.empty() ? Markup() : embedded_picture(issuer.logo_png, "png", issuer.name);
  return styled("div", "issuer", element("p", element("strong", issuer.name) + "\n" + issuer.address) + logo);
}

/// Writes the blocks that may be long item by item, and the others whole.
struct HtmlWriter {
  const Sink& sink;

  void line(const Markup& markup) const { sink(markup.html() + "\n"); }

  template <class ShortBlock>
  void operator()(const ShortBlock& block) const {
    line(html_of(block));
  }

  void operator()(const Table& table) const {
    const auto cell = [&](const char* tag, std::size_t column, const Markup& content) {
      return table.columns.at(column).to_the_right ? styled(tag, "number", content) : element(tag, content);
    };
    Markup head;
    for (std::size_t i = 0; i < table.columns.size(); ++i) head += cell("th", i, table.columns[i].title);
    sink("<table>" + element("thead", element("tr", head)).html() + "<tbody>");
    table.for_each_row([&](const Table::Row& row) {
      Markup cells;
      for (std::size_t i = 0; i < row.size(); ++i) cells += cell("td", i, html_of(row[i]));
      line(element("tr", cells));
    });
    sink("</tbody></table>\n");
  }

  void operator()(const Figures& figures) const { (*this)(Gallery{items_of(figures)}); }
  void operator()(const Gallery& gallery) const {
    sink(R"(<div class="figures">)");
    gallery.figures([&](const Figure& figure) { line(html_of(figure)); });
    sink("</div>\n");
  }

  void operator()(const Roll& roll) const {
    sink(R"(<ul class="roll">)");
    roll.entries([&](const RollEntry& entry) { line(element("li", entry.name + " " + html_of(entry.cell))); });
    sink("</ul>\n");
  }

  void write_sections(const Document& document) const {
    for (const Section& section : document.sections) {
      if (!section.title.empty()) line(element("h2", section.title));
      for (const Block& block : section.blocks) std::visit(*this, block);
    }
  }
};

}  // namespace

const std::string& html_style() {
  static const std::vector<std::string> style{
#include "report_style.inc"
  };
  return style.front();
}

std::string to_html_sections(const Document& document) {
  return bytes_of([&](const Sink& sink) { HtmlWriter{sink}.write_sections(document); });
}

void write_html(const Document& document, const Sink& sink) {
  const Markup head =
      Markup::trusted(R"(<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">)") +
      element("title", document.footer) + element("style", Markup::trusted(html_style()));
  Markup top = document.notice.empty() ? Markup() : styled("div", "simulated", document.notice);
  top += html_of(document.issuer) + styled("p", "kicker", document.kind) + element("h1", document.title);
  sink(fmt::format("<!DOCTYPE html>\n<html lang=\"{}\">{}<body>{}",
                   document.language == Language::zh ? "zh-Hans" : "en", element("head", head).html(), top.html()));
  HtmlWriter{sink}.write_sections(document);
  sink(element("footer", document.footer).html() + "</body></html>\n");
}

}  // namespace oledqc
