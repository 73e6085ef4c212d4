#include <map>
#include <numeric>
#include <utility>

#include "reports/formats/formats.hpp"
#include "reports/formats/painter.hpp"

namespace oledqc {
namespace {

constexpr Extent a4{595.28, 841.89};
constexpr double margin = 44;
constexpr double bottom_margin = 56;
constexpr double gap = 7;
constexpr double padding = 3.5;
constexpr TextStyle small{.size = 7, .tone = Tone::faint};

TextStyle style_of(const Cell& cell, bool to_the_right) {
  return {.size = 7.5, .tone = cell.tone, .bold = cell.tone == Tone::bad, .to_the_right = to_the_right};
}

/// Spare room is shared; when there is none, the widest columns give way.
void fit(std::vector<double>& widths, double text_width) {
  const auto total = [&](double cap) {
    return std::accumulate(widths.begin(), widths.end(), 0.0,
                           [&](double sum, double width) { return sum + std::min(width, cap); });
  };
  double cap = text_width;
  while (total(cap) > text_width) cap -= 1;
  const double spare = (text_width - total(cap)) / static_cast<double>(widths.size());
  for (double& width : widths) width = std::min(width, cap) + spare;
}

struct Pagination {
  int count = 0;
  bool has_signatures_alone = false;  ///< Whoever signs such a last page has signed for nothing.
};

/// Sets a document on pages, from top to bottom.
class Typesetter {
 public:
  /// With a `zoom` under 1 everything is set smaller, so that a page holds more.
  Typesetter(cairo_surface_t* surface, const Document& document, int page_count, double zoom)
      : painter_(surface, document.language),
        document_(document),
        page_count_(page_count),
        text_width_(a4.width / zoom - 2 * margin),
        bottom_(a4.height / zoom - bottom_margin) {
    painter_.scale(zoom);
  }

  Pagination set_all() {
    if (!painter_.has_glyphs_for(document_.kind)) {
      throw InputError(Message("font_missing"));
    }
    start_page();
    set(document_.issuer);
    set_text(document_.kind, {.size = 9, .tone = Tone::faint}, 2);
    set_text(document_.title, {.size = 17, .bold = true}, gap);
    for (const Section& section : document_.sections) {
      heading_ = section.title;
      for (const Block& block : section.blocks) std::visit([&](const auto& content) { set(content); }, block);
    }
    painter_.end_page();
    return {page_, has_signatures_alone_};
  }

 private:
  void start_page() {
    if (page_++ != 0) painter_.end_page();
    painter_.write(document_.footer, {.size = 6.5, .tone = Tone::faint}, {margin, bottom_ + 14}, text_width_ - 50);
    painter_.write(fmt::format("{} / {}", page_, page_count_), {.size = 6.5, .tone = Tone::faint, .to_the_right = true},
                   {margin, bottom_ + 14}, text_width_);
    y_ = margin;
    if (document_.notice.empty()) return;
    painter_.fill({.corner = {margin, y_ - 12}, .width = text_width_, .height = 18, .colour = 0xFFF4CF});
    painter_.write(document_.notice, {.tone = Tone::caution}, {margin + 6, y_ - 8}, text_width_ - 12);
    y_ += 16;
  }

  /// A section's heading waits here for its first content, so that the two stay on one page.
  /// Returns whether a new page was started.
  bool make_room(double height) {
    constexpr double heading_height = 31;
    const bool turns = y_ + height + (heading_.empty() ? 0 : heading_height) > bottom_;
    if (turns) start_page();
    if (heading_.empty()) return turns;
    painter_.write(std::exchange(heading_, {}), {.size = 10, .bold = true}, {margin, y_ + 9}, text_width_);
    painter_.fill({.corner = {margin, y_ + 24}, .width = text_width_, .height = 1, .colour = colour_of(Tone::plain)});
    y_ += heading_height;
    return turns;
  }

  void set_text(const std::string& text, const TextStyle& style, double space_after) {
    const double height = painter_.measure(text, style, text_width_).height;
    make_room(height);
    painter_.write(text, style, {margin, y_}, text_width_);
    y_ += height + space_after;
  }

  void set(const Issuer& issuer) {
    if (issuer.name.empty()) return;
    constexpr Extent logo{140, 40};
    const double width = text_width_ - logo.width - 2 * gap;
    constexpr TextStyle name_style{.size = 10, .bold = true};
    const double name_height = painter_.measure(issuer.name, name_style, width).height + 2;
    double height = name_height + painter_.measure(issuer.address, small, width).height;
    painter_.write(issuer.name, name_style, {margin, y_}, width);
    painter_.write(issuer.address, small, {margin, y_ + name_height}, width);
    if (!issuer.logo_png.empty()) {
      painter_.place_png(issuer.logo_png, {margin + text_width_ - logo.width, y_ - padding}, logo);
      height = std::max(height, logo.height - padding);
    }
    y_ += height + padding;
    painter_.fill({.corner = {margin, y_}, .width = text_width_, .height = 0.5, .colour = rule_colour});
    y_ += gap;
  }

  void set(const Paragraph& paragraph) {
    set_text(paragraph.text, paragraph.tone == Tone::faint ? small : TextStyle{.tone = paragraph.tone}, gap - 2);
  }

  void set(const Banner& banner) {
    const TextStyle large{.size = 15, .tone = banner.tone, .bold = true};
    const Extent word = painter_.measure(banner.word, large);
    const double indent = word.width + 30;
    const double text_height = painter_.measure(banner.text, {}, text_width_ - indent - 10).height;
    const double height = std::max(word.height, text_height) + 18;
    make_room(height);
    painter_.fill({.corner = {margin, y_}, .width = text_width_, .height = height, .colour = 0xF4F6F8});
    painter_.fill({.corner = {margin, y_}, .width = 4, .height = height, .colour = colour_of(banner.tone)});
    painter_.write(banner.word, large, {margin + 14, y_ + (height - word.height) / 2}, -1);
    painter_.write(banner.text, {}, {margin + indent, y_ + (height - text_height) / 2}, text_width_ - indent - 10);
    y_ += height + gap;
  }

  void set(const Facts& facts) {
    constexpr double term_width = 104;
    for (const auto& [term, value] : facts) {
      const double height = std::max(painter_.measure(term, {}, term_width - gap).height,
                                     painter_.measure(value.text, {}, text_width_ - term_width).height);
      make_room(height);
      painter_.write(term, {.tone = Tone::faint}, {margin, y_}, term_width - gap);
      painter_.write(value.text, {.tone = value.tone}, {margin + term_width, y_}, text_width_ - term_width);
      y_ += height + padding;
    }
    y_ += padding;
  }

  Extent extent_of(const Cell& cell, double width) {
    if (cell.drawing) return {cell.drawing->width, cell.drawing->height};
    // Measuring is most of a long table's cost, and most cells repeat and need no second line.
    const TextStyle style = style_of(cell, false);
    constexpr std::size_t most_remembered = 10'000;
    if (one_line_extents_.size() == most_remembered) one_line_extents_.clear();
    const auto [known, is_new] = one_line_extents_.try_emplace({cell.text, style.bold});
    if (is_new) known->second = painter_.measure(cell.text, style);
    return width < 0 || known->second.width < width ? known->second : painter_.measure(cell.text, style, width);
  }

  double height_of(const std::vector<Cell>& row, const std::vector<double>& widths) {
    double height = 0;
    for (std::size_t i = 0; i < row.size(); ++i)
      height = std::max(height, extent_of(row[i], widths[i] - 2 * padding).height);
    return height + 2 * padding;
  }

  void set_row(const Table& table, const std::vector<Cell>& row, const std::vector<double>& widths) {
    const double height = height_of(row, widths);
    double x = margin + padding;
    for (std::size_t i = 0; i < row.size(); x += widths[i++]) {
      const double width = widths[i] - 2 * padding;
      const Drawing::Point at{x, y_ + (height - extent_of(row[i], width).height) / 2};
      if (row[i].drawing) painter_.draw(*row[i].drawing, at, std::min(1.0, width / row[i].drawing->width));
      painter_.write(row[i].text, style_of(row[i], table.columns[i].to_the_right), at, width);
    }
    y_ += height;
    painter_.fill({.corner = {margin, y_}, .width = text_width_, .height = 0.5, .colour = rule_colour});
  }

  void set(const Table& table) {
    std::vector<Cell> head;
    std::vector<double> widths(table.columns.size());
    head.reserve(table.columns.size());
    for (const auto& column : table.columns) head.emplace_back(column.title, Tone::faint);
    const auto widen = [&](const Table::Row& row) {
      for (std::size_t i = 0; i < widths.size(); ++i)
        widths[i] = std::max(widths[i], extent_of(row.at(i), -1).width + 2 * padding + 1);
    };
    widen(head);
    table.for_each_row(widen);
    fit(widths, text_width_);
    bool is_first = true;
    table.for_each_row([&](const Table::Row& row) {
      if (make_room(height_of(head, widths) + height_of(row, widths)) || is_first) set_row(table, head, widths);
      set_row(table, row, widths);
      is_first = false;
    });
    y_ += gap;
  }

  /// Returns its height, and paints it if it has a place.
  double set_figure(const Figure& figure, double width, std::optional<double> x) {
    double height = 0;
    if (const auto pixels = jpeg_extent(figure.jpeg)) {
      if (x) painter_.place_jpeg(figure.jpeg, {*x, y_}, width);
      height = pixels->height * width / pixels->width + padding;
    } else if (figure.drawing) {
      if (x) painter_.draw(*figure.drawing, {*x, y_}, width / figure.drawing->width);
      height = figure.drawing->height * width / figure.drawing->width + padding;
    }
    for (const auto& [text, style] :
         {std::pair(figure.title, TextStyle{.bold = true}), {joined(figure.lines, "\n"), {.size = 7}}}) {
      if (x) painter_.write(text, style, {*x, y_ + height}, width);
      height += painter_.measure(text, style, width).height + 2;
    }
    return height;
  }

  void set(const Figures& figures) { set(Gallery{items_of(figures)}); }

  void set(const Gallery& gallery) {
    Figures row;
    gallery.figures([&](const Figure& figure) {
      // A few lines beside a picture would read as its caption.
      if (row.size() == 2 || (!row.empty() && row.front().jpeg.empty() != figure.jpeg.empty()))
        set_side_by_side(std::exchange(row, {}));
      row.push_back(figure);
    });
    if (!row.empty()) set_side_by_side(row);
  }

  void set_side_by_side(const Figures& row) {
    const double width = text_width_ / 2 - gap;
    double height = 0;
    for (const Figure& figure : row) height = std::max(height, set_figure(figure, width, {}));
    make_room(height);
    for (const Figure& figure : row)
      set_figure(figure, width, &figure == &row.front() ? margin : margin + width + 2 * gap);
    y_ += height + gap;
  }

  void set(const Roll& roll) {
    double verdict_width = 36;
    double widest = 50;
    roll.entries([&](const RollEntry& entry) {
      const TextStyle style{.size = small.size, .bold = entry.cell.tone == Tone::bad};
      widest = std::max(widest, painter_.measure(entry.name, small).width + 1);
      verdict_width = std::max(verdict_width, painter_.measure(entry.cell.text, style).width + padding);
    });
    const auto across =
        static_cast<std::size_t>(std::max(1.0, (text_width_ + 2 * gap) / (widest + verdict_width + 2 * gap)));
    const double pitch = (text_width_ + 2 * gap) / static_cast<double>(across);
    std::vector<RollEntry> row;
    roll.entries([&](const RollEntry& entry) {
      row.push_back(entry);
      if (row.size() == across) set_roll_row(std::exchange(row, {}), pitch, verdict_width);
    });
    if (!row.empty()) set_roll_row(row, pitch, verdict_width);
    y_ += gap;
  }

  void set_roll_row(const std::vector<RollEntry>& row, double pitch, double verdict_width) {
    const double width = pitch - 2 * gap;
    double height = 0;
    for (const auto& entry : row)
      height = std::max(height, painter_.measure(entry.name, small, width - verdict_width).height + 2);
    make_room(height);
    double x = margin;
    for (const auto& [name, cell] : row) {
      painter_.write(name, {.size = small.size}, {x, y_}, width - verdict_width);
      painter_.write(cell.text,
                     {.size = small.size, .tone = cell.tone, .bold = cell.tone == Tone::bad, .to_the_right = true},
                     {x, y_}, width);
      painter_.fill({.corner = {x, y_ + height}, .width = width, .height = 0.4, .colour = rule_colour});
      x += pitch;
    }
    y_ += height + 2;
  }

  void set(const Signatures& signatures) {
    constexpr double room_to_sign = 38;
    has_signatures_alone_ = make_room(room_to_sign + 24);
    const double pitch = (text_width_ + 30) / static_cast<double>(signatures.lines.size());
    double x = margin;
    for (const std::string& line : signatures.lines) {
      painter_.fill(
          {.corner = {x, y_ + room_to_sign}, .width = pitch - 30, .height = 0.6, .colour = colour_of(Tone::plain)});
      painter_.write(line, {.tone = Tone::faint}, {x, y_ + room_to_sign + 3}, pitch - 30);
      x += pitch;
    }
    y_ += room_to_sign + 20;
  }

  Painter painter_;
  const Document& document_;
  int page_count_;
  double text_width_;
  double bottom_;
  int page_ = 0;
  bool has_signatures_alone_ = false;
  double y_ = 0;
  std::string heading_;
  std::map<std::pair<std::string, bool>, Extent> one_line_extents_;
};

}  // namespace

void write_pdf(const Document& document, const Sink& sink) {
  // A first setting that paints nothing counts the pages.
  const Surface nowhere(cairo_image_surface_create(CAIRO_FORMAT_A1, 0, 0));
  const auto count_pages = [&](double zoom) { return Typesetter(nowhere.get(), document, 0, zoom).set_all(); };
  Pagination pages = count_pages(1);
  const int wanted = document.wants_one_page ? 1 : pages.count - (pages.has_signatures_alone ? 1 : 0);
  double zoom = 1;
  for (const double smaller : {0.96, 0.91, 0.86, 0.81, 0.76}) {
    if (pages.count <= wanted) break;
    if (const Pagination tried = count_pages(smaller); tried.count <= wanted)
      std::tie(pages, zoom) = std::pair(tried, smaller);
  }
  pdf_of(a4, [&](cairo_surface_t* pdf) { Typesetter(pdf, document, pages.count, zoom).set_all(); })(sink);
}

}  // namespace oledqc
