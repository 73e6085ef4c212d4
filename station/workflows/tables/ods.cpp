#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "station/workflows/tables/number_format.hpp"
#include "station/workflows/tables/sheet_builder.hpp"
#include "station/workflows/tables/zip_package.hpp"

namespace oledqc {
namespace {

constexpr int deepest_nesting = 16;
constexpr int beyond_any_row = 1 << 28;

int count_in(pugi::xml_node node, std::string_view attribute, int most) {
  return std::clamp(attribute_named(node, attribute).as_int(1), 1, most);
}

void add_shown_text(pugi::xml_node parent, std::string& text, int depth) {
  if (depth > deepest_nesting) refuse_damaged_workbook();
  for (const pugi::xml_node node : parent) {
    if (node.type() != pugi::node_element) text += node.value();
    if (is_named(node, "s") || is_named(node, "tab")) text += ' ';
    if (is_named(node, "line-break")) text += '\n';
    if (is_named(node, "span") || is_named(node, "a")) add_shown_text(node, text, depth + 1);
  }
}

/// The file holds a number both as its value and as it is shown. What is shown may be rounded, or have its thousands
/// grouped, so it is taken only where it has the value's very digits, or a unit.
GridCell ods_number_cell(double value, const std::string& shown) {
  GridCell cell = plain_number_cell(value);
  if (cell.kind != CellKind::number || shown.empty() || value < 0) return cell;
  std::string digits;
  std::ranges::copy_if(shown, std::back_inserter(digits), [](char c) { return c >= '0' && c <= '9'; });
  const bool is_word = digits.empty() && !folded_words(shown).empty();
  const bool is_exact =
      digits.ends_with(cell.text) && digits.find_first_not_of('0') >= digits.size() - cell.text.size();
  if (is_word || (is_exact && shown.find_first_of(".,%") == std::string::npos)) {
    cell.text = shown;
  } else if (const std::string unit = shown.substr(shown.find_last_of("0123456789") + 1); !folded_words(unit).empty()) {
    cell.text += unit;
  }
  return cell;
}

GridCell read_ods_cell(pugi::xml_node cell) {
  std::string text;
  for (const pugi::xml_node paragraph : cell) {
    if (is_named(paragraph, "p")) add_shown_text(paragraph, text += '\n', 0);
  }
  // A spreadsheet always saves what a formula shows, even if that is nothing.
  if (text.empty() && !attribute_named(cell, "formula").empty() && attribute_named(cell, "string-value").empty())
    return uncalculated_cell();
  const std::string shown(trimmed(text));
  const std::string_view type = attribute_named(cell, "value-type").value();
  if (std::string_view(cell.attribute("calcext:value-type").value()) == "error")
    return {.text = shown, .kind = CellKind::error};
  if (type == "boolean") return truth_cell(attribute_named(cell, "boolean-value").as_bool());
  if (type == "time") return {.text = shown, .kind = CellKind::date, .number = NAN};
  if (type == "date") {
    const std::string moment = with_each_replaced(attribute_named(cell, "date-value").value(), "T00:00:00", "");
    return {.text = with_each_replaced(moment, "T", " "), .kind = CellKind::date, .number = NAN};
  }
  if (type == "float" || type == "percentage" || type == "currency")
    return ods_number_cell(attribute_named(cell, "value").as_double(NAN), shown);
  return text_cell(shown.empty() ? attribute_named(cell, "string-value").value() : shown);
}

CellLook look_of(pugi::xml_node style) {
  const auto colour = [](pugi::xml_attribute attribute) {
    constexpr int hexadecimal = 16;
    const char* text = attribute.value();
    return static_cast<std::uint32_t>(text[0] == '#' ? std::strtoul(text + 1, nullptr, hexadecimal) : 0);
  };
  const pugi::xml_node font = child_named(style, "text-properties");
  return {colour(attribute_named(child_named(style, "table-cell-properties"), "background-color")),
          colour(attribute_named(font, "color")),
          std::string_view(attribute_named(font, "text-line-through-style").as_string("none")) != "none"};
}

class OdsWorkbook {
 public:
  std::vector<Sheet> sheets(pugi::xml_node root) {
    std::set<std::string> hiding_styles;
    for (const pugi::xml_node style : child_named(root, "automatic-styles")) {
      looks_[attribute_named(style, "name").value()] = look_of(style);
      if (!attribute_named(child_named(style, "table-properties"), "display").as_bool(true))
        hiding_styles.insert(attribute_named(style, "name").value());
    }
    std::vector<Sheet> all;
    for (const pugi::xml_node table : child_named(child_named(root, "body"), "spreadsheet")) {
      if (!is_named(table, "table")) continue;
      row_ = 1;
      read_rows(table, 0);
      all.push_back(builder_.finish(attribute_named(table, "name").value(),
                                    hiding_styles.contains(attribute_named(table, "style-name").value())));
    }
    if (all.empty()) refuse_damaged_workbook();
    return all;
  }

 private:
  void read_rows(pugi::xml_node parent, int depth) {
    if (depth > deepest_nesting) refuse_damaged_workbook();
    for (const pugi::xml_node node : parent) {
      if (is_named(node, "table-row")) read_row(node);
      if (is_named(node, "table-header-rows") || is_named(node, "table-row-group") || is_named(node, "table-rows"))
        read_rows(node, depth + 1);
    }
  }

  /// Like cells and like rows are saved once, with their number.
  void read_row(pugi::xml_node line) {
    const int rows = count_in(line, "number-rows-repeated", beyond_any_row);
    const bool is_hidden = std::string_view(attribute_named(line, "visibility").as_string("visible")) != "visible";
    int column = 0;
    for (const pugi::xml_node node : line) {
      if (!is_named(node, "table-cell") && !is_named(node, "covered-table-cell")) continue;
      const int columns = count_in(node, "number-columns-repeated", most_sheet_columns);
      const GridCell cell = read_ods_cell(node);
      for (int row = row_; row < row_ + rows && !cell.text.empty(); ++row) {
        for (int i = 0; i < columns; ++i) builder_.put(row, column + i, cell);
        if (is_hidden) builder_.hide(row);
      }
      note_highlights(node, rows, column);
      const CellRange range{row_, row_ + count_in(node, "number-rows-spanned", beyond_any_row) - 1, column,
                            column + count_in(node, "number-columns-spanned", most_sheet_columns) - 1};
      if (range.last_row != row_ || range.last_column != column) builder_.merge(range);
      column = std::min(column + columns, most_sheet_columns);
    }
    row_ = std::min(row_ + rows, beyond_any_row);
  }

  void note_highlights(pugi::xml_node cell, int rows, int column) {
    const auto look = looks_.find(attribute_named(cell, "style-name").value());
    // The rows of modules differ from each other, so a row that is repeated is none.
    if (look != looks_.end() && rows == 1) builder_.style(row_, column, look->second);
    if (!child_named(cell, "annotation").empty()) builder_.comment(row_, column);
  }

  std::map<std::string, CellLook> looks_;
  SheetBuilder builder_;
  int row_ = 1;
};

}  // namespace

std::vector<Sheet> read_ods(ZipPackage& package) {
  return OdsWorkbook().sheets(package.xml("content.xml").document_element());
}

}  // namespace oledqc
