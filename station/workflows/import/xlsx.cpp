#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <memory>

#include <fmt/format.h>
#include <pugixml.hpp>
#include <zip.h>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "station/workflows/import/grid.hpp"

namespace oledqc {
namespace {

using Node = pugi::xml_node;

constexpr int beyond_any_column = 20000;       // A sheet has at most 16384 columns.
constexpr double first_inexact_number = 1e15;  // A spreadsheet keeps 15 digits.

[[noreturn]] void refuse_damaged() { throw InputError("it is no whole XLSX workbook; save it again as XLSX or CSV"); }
[[noreturn]] void refuse_large() {
  throw InputError("it unpacks to more than 50 MB, the limit; split it, or save it as CSV");
}

/// Some programs write every name with a prefix.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

Node child(Node parent, std::string_view name) {
  return parent.find_child([&](Node node) { return local_name(node.name()) == name; });
}

class Package {
 public:
  explicit Package(std::string_view bytes) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!zip_) {
      zip_source_free(source);
      refuse_damaged();
    }
    zip_uint64_t declared = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(zip_.get(), 0); ++i) {
      zip_stat_t entry{};
      zip_stat_index(zip_.get(), i, 0, &entry);
      if (entry.size > max_import_bytes || (declared += entry.size) > max_import_bytes) refuse_large();
    }
  }

  pugi::xml_document xml(const std::string& name) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen(zip_.get(), name.c_str(), ZIP_FL_NOCASE),
                                                                 zip_fclose);
    if (!file) refuse_damaged();
    std::string bytes;
    std::string piece(1U << 16U, '\0');
    for (zip_int64_t count = 0; (count = zip_fread(file.get(), piece.data(), piece.size())) != 0;) {
      if (count < 0) refuse_damaged();
      if ((unpacked_ += count) > max_import_bytes) refuse_large();  // The declared sizes may lie.
      bytes.append(piece, 0, count);
    }
    pugi::xml_document document;
    if (!document.load_buffer(bytes.data(), bytes.size(), pugi::parse_default | pugi::parse_ws_pcdata_single))
      refuse_damaged();
    return document;
  }

 private:
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
  std::size_t unpacked_ = 0;
};

/// Joins the string's runs of text, without the phonetic ones, and undoes escapes like _x000D_.
std::string text_of(Node string) {
  std::string written = child(string, "t").text().get();
  for (const Node run : string) {
    if (local_name(run.name()) == "r") written += child(run, "t").text().get();
  }
  std::string text;
  for (std::string_view rest = written; !rest.empty();) {
    unsigned code = 0;
    const bool escaped = rest.size() > 6 && rest.starts_with("_x00") && rest[6] == '_' &&
                         std::from_chars(&rest[2], &rest[6], code, 16).ptr == &rest[6] && code < 0x80;
    text += escaped ? static_cast<char>(code) : rest[0];
    rest.remove_prefix(escaped ? 7 : 1);
  }
  return std::string(trimmed(text));
}

struct Place {
  int column = -1;
  int row = 0;
};

/// Reads a cell's name, like "B7".
Place place_of(std::string_view name) {
  Place place;
  for (; !name.empty() && name[0] >= 'A' && name[0] <= 'Z' && place.column < beyond_any_column; name.remove_prefix(1)) {
    place.column = (place.column + 1) * 26 + (name[0] - 'A');
  }
  std::from_chars(name.data(), name.data() + name.size(), place.row);
  return place;
}

/// Gives a number as the spreadsheet shows it, or with a doubt where that is not certain.
GridCell number_cell(const std::string& value, const std::string& format) {
  double number = 0;
  if (std::from_chars(value.data(), value.data() + value.size(), number).ec != std::errc{}) refuse_damaged();
  if (std::abs(number) >= first_inexact_number)
    return {0, value, "a number too long for a spreadsheet, which has lost its last digits"};
  if (lower_case(format) == "general" || format == "@") return {0, fmt::format("{:.15g}", number)};
  if (number == std::floor(number) && format.size() <= 30 && format.find_first_not_of('0') == std::string::npos) {
    return {0, fmt::format("{:0{}.0f}", number, format.size())};
  }
  return {.text = fmt::format("{:.15g}", number),
          .doubt = "a number in a date or other format, so what was typed is unknown",
          .is_number = format.find_first_not_of("0#.,E+") == std::string::npos};
}

class Workbook {
 public:
  explicit Workbook(std::string_view bytes) : package_(bytes) {
    const pugi::xml_document links = package_.xml("xl/_rels/workbook.xml.rels");
    for (const Node link : links.document_element()) {
      const std::string_view type = link.attribute("Type").value();
      const std::string target = link.attribute("Target").value();
      const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
      if (type.ends_with("/worksheet")) sheet_parts_[link.attribute("Id").value()] = part;
      if (type.ends_with("/styles")) read_formats(package_.xml(part).document_element());
      if (!type.ends_with("/sharedStrings")) continue;
      const pugi::xml_document strings = package_.xml(part);
      for (const Node string : strings.document_element()) strings_.push_back(text_of(string));
    }
  }

  std::vector<Sheet> sheets() {
    std::vector<Sheet> all;
    const pugi::xml_document book = package_.xml("xl/workbook.xml");
    for (const Node entry : child(book.document_element(), "sheets")) {
      const auto id =
          entry.find_attribute([](pugi::xml_attribute attribute) { return local_name(attribute.name()) == "id"; });
      const auto part = sheet_parts_.find(id.value());
      if (part == sheet_parts_.end() || std::string_view(entry.attribute("state").as_string("visible")) != "visible")
        continue;
      all.push_back(read_sheet(package_.xml(part->second).document_element()));
      all.back().name = entry.attribute("name").value();
    }
    return all;
  }

 private:
  void read_formats(Node styles) {
    std::map<int, std::string> by_id{{0, "General"},  {1, "0"},         {2, "0.00"}, {3, "#,##0"},
                                     {4, "#,##0.00"}, {11, "0.00E+00"}, {49, "@"}};
    for (const Node format : child(styles, "numFmts"))
      by_id[format.attribute("numFmtId").as_int()] = format.attribute("formatCode").value();
    for (const Node style : child(styles, "cellXfs")) {
      const std::string& format = by_id.try_emplace(style.attribute("numFmtId").as_int(), "other").first->second;
      formats_.push_back(
          format.substr(0, std::min<std::size_t>(40, format.find("_ "))));  // "0_ " is Chinese Excel's plain number.
    }
  }

  GridCell read_cell(Node cell) const {
    const std::string_view type = cell.attribute("t").as_string("n");
    const auto value = child(cell, "v").text();
    if (type == "inlineStr") return {0, text_of(child(cell, "is"))};
    if (type == "str") return {0, std::string(trimmed(value.get()))};
    if (value.empty())
      return child(cell, "f").empty() ? GridCell{} : GridCell{0, "=…", "a formula that was never calculated"};
    if (type == "s" && value.as_uint() >= strings_.size()) refuse_damaged();
    if (type == "s") return {0, strings_[value.as_uint()]};
    if (type != "n") return {0, value.get(), "an error, a date or a truth value"};
    const unsigned style = cell.attribute("s").as_uint();
    return number_cell(std::string(trimmed(value.get())), style < formats_.size() ? formats_[style] : "General");
  }

  /// One shared string can fill any number of cells.
  void keep(GridRow& row, GridCell cell) {
    if (cell.text.empty()) return;
    if ((kept_ += cell.text.size() + 8) > 2 * max_import_bytes) refuse_large();
    row.cells.insert(std::ranges::upper_bound(row.cells, cell.column, {}, &GridCell::column), std::move(cell));
  }

  /// A value that is merged down a column belongs to each of those rows.
  void spread_merged(Node merges, Sheet& sheet) {
    for (const Node merge : merges) {
      const std::string_view range = merge.attribute("ref").value();
      const Place first = place_of(range);
      const Place last = place_of(range.substr(range.find(':') + 1));
      const auto top = std::ranges::lower_bound(sheet.rows, first.row, {}, &GridRow::number);
      if (top == sheet.rows.end() || top->number != first.row || top->at(first.column).text.empty()) continue;
      for (auto row = top + 1; row != sheet.rows.end() && row->number <= last.row; ++row)
        keep(*row, top->at(first.column));
    }
  }

  Sheet read_sheet(Node root) {
    Sheet sheet;
    int number = 0;
    for (const Node line : child(root, "sheetData")) {
      number = static_cast<int>(std::min(line.attribute("r").as_uint(number + 1), 1U << 30U));
      GridRow row{number};
      int column = -1;
      for (const Node node : line) {
        GridCell cell = read_cell(node);
        cell.column = column = std::max(column + 1, place_of(node.attribute("r").value()).column);
        keep(row, std::move(cell));
      }
      sheet.add(std::move(row));
    }
    spread_merged(child(root, "mergeCells"), sheet);
    return sheet;
  }

  Package package_;
  std::map<std::string, std::string> sheet_parts_;
  std::vector<std::string> strings_;
  std::vector<std::string> formats_;
  std::size_t kept_ = 0;
};

}  // namespace

std::vector<Sheet> read_xlsx(std::string_view bytes) { return Workbook(bytes).sheets(); }

}  // namespace oledqc
