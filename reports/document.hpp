#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/language.hpp"
#include "base/sequence.hpp"
#include "spec/issuer.hpp"

// A document is what a report says, in its language, before it has a format. All text is plain text.
namespace oledqc {

using Colour = std::uint32_t;  ///< It is written 0xRRGGBB.

enum class Tone { plain, faint, good, bad, caution };
constexpr auto words(Tone) { return std::array{"plain", "faint", "good", "bad", "caution"}; }
constexpr Colour colour_of(Tone tone) {
  return std::array<Colour, 5>{0x1C242C, 0x5B6670, 0x176B3A, 0xB3261E, 0x7A5200}.at(static_cast<std::size_t>(tone));
}
inline constexpr Colour rule_colour = 0xD5DBE1;

/// A chart, in points from its top left.
struct Drawing {
  struct Point {
    double x, y;
  };
  struct Bar {
    Point corner;
    double width, height;
    Colour colour;
  };
  struct Line {
    std::vector<Point> points;
    Colour colour;
    double width = 0.6;
  };
  struct Label {
    Point at;  ///< The point is at half the text's height.
    std::string text;
    double anchor = 0.5;  ///< 0 starts at the point, 0.5 centres on it and 1 ends at it.
    Colour colour = colour_of(Tone::faint);
  };
  static constexpr double label_size = 7;

  /// These are the numbers behind the shapes, from which a workbook makes a chart of its own.
  struct Data {
    enum class Kind { lines, columns, bars };
    struct Series {
      std::string name;
      std::vector<Point> points;
      Colour colour;
      bool has_line = true;
    };
    Kind kind = Kind::lines;
    std::string x_title, y_title;
    std::vector<std::string> categories;  ///< If there are any, a point's x is the index of its category.
    std::vector<Series> series;
  };

  double width = 0;
  double height = 0;
  std::string description;
  std::vector<Bar> bars;
  std::vector<Line> lines;
  std::vector<Label> labels;
  std::optional<Data> data;
};

struct Cell {
  Cell() = default;
  Cell(std::string plain, Tone cell_tone = Tone::plain) : text(std::move(plain)), tone(cell_tone) {}
  Cell(const char* plain) : text(plain) {}
  Cell(Drawing chart) : drawing(std::move(chart)) {}
  template <class Number>
    requires std::is_arithmetic_v<Number>
  Cell(Number value, Tone cell_tone = Tone::plain)
      : text(fmt::to_string(value)), tone(cell_tone), number(static_cast<double>(value)) {}

  std::string text;
  Tone tone = Tone::plain;
  std::optional<double> number;  ///< Only this makes a spreadsheet's cell a number.
  std::optional<Drawing> drawing;
  std::string unit;  ///< A workbook shows it after the number.
  /// A workbook has this local time or day as a date, and `after_date` in the next cell.
  std::string date, after_date;
};

struct Paragraph {
  std::string text;
  Tone tone = Tone::plain;
};

struct Banner {
  std::string word;
  std::string text;
  Tone tone;
};

using Facts = std::vector<std::pair<std::string, Cell>>;

struct Table {
  struct Column {
    std::string title;
    bool to_the_right = false;
  };
  using Row = std::vector<Cell>;
  std::vector<Column> columns;
  std::vector<Row> rows;
  Sequence<Row> more_rows;  ///< A table that grows with its lot makes its rows only when they are written.

  void for_each_row(const Visit<Row>& visit) const {
    items_of(rows)(visit);
    if (more_rows) more_rows(visit);
  }
};

struct Figure {
  std::string title;
  std::vector<std::string> lines;
  std::string jpeg;
  std::optional<Drawing> drawing;
  bool tells_without_picture = false;  ///< Its lines are worth printing on a terminal.
};
using Figures = std::vector<Figure>;
/// These figures are made, and their pictures loaded, only when they are written.
struct Gallery {
  Sequence<Figure> figures;
};

/// A list of many short entries, set in columns. Spreadsheets leave it out, since their data sheets say the same.
struct RollEntry {
  std::string name;
  Cell cell;
};
struct Roll {
  Sequence<RollEntry> entries;
};

struct Signatures {
  std::vector<std::string> lines;
};

using Block = std::variant<Paragraph, Banner, Facts, Table, Figures, Gallery, Roll, Signatures>;

struct Section {
  std::string title;  ///< A section may have no title.
  std::vector<Block> blocks;
};

struct Document {
  Language language = Language::en;
  std::string notice;  ///< It says on every page that the results are simulated, if they are.
  std::string kind;
  std::string title;
  std::string footer;
  Issuer issuer;
  bool wants_one_page = false;  ///< A PDF is then set smaller, if that keeps it to one page.
  bool is_long = false;         ///< A workbook is then written row by row.
  std::vector<Section> sections;
  std::vector<std::pair<std::string, Table>> data;  ///< Only spreadsheets get these named tables.
};

inline void mark_as_simulated(Document& document, const Translator& tr) {
  document.notice = tr("SIMULATED: these results come from a simulation. No real module was inspected.");
  document.footer = "SIMULATED · " + document.footer;
}

}  // namespace oledqc
