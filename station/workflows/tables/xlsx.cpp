#include <algorithm>
#include <charconv>
#include <filesystem>

#include "base/text.hpp"
#include "station/workflows/tables/number_format.hpp"
#include "station/workflows/tables/sheet_builder.hpp"
#include "station/workflows/tables/zip_package.hpp"

namespace oledqc {
namespace {

/// Joins the string's runs of text, without the phonetic ones, and undoes escapes like _x000D_.
std::string text_of(pugi::xml_node string) {
  std::string written = child_named(string, "t").text().get();
  for (const pugi::xml_node run : string) {
    if (is_named(run, "r")) written += child_named(run, "t").text().get();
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
  for (; !name.empty() && name[0] >= 'A' && name[0] <= 'Z' && place.column < most_sheet_columns;
       name.remove_prefix(1)) {
    place.column = (place.column + 1) * 26 + (name[0] - 'A');
  }
  std::from_chars(name.data(), name.data() + name.size(), place.row);
  return place;
}

struct PartLink {
  std::string id, type, part;
};

/// Reads where a part's links lead. The package's own links are those of the part with the empty name.
std::vector<PartLink> links_of(ZipPackage& package, const std::filesystem::path& part) {
  const std::string name = part.parent_path() / "_rels" / (part.filename().string() + ".rels");
  if (!package.has(name)) return {};
  const pugi::xml_document list = package.xml(name);
  std::vector<PartLink> links;
  for (const pugi::xml_node link : list.document_element()) {
    const std::string type = link.attribute("Type").value();
    const std::string target = with_each_replaced(link.attribute("Target").value(), "\\", "/");
    links.push_back({link.attribute("Id").value(), type.substr(type.rfind('/') + 1),
                     (part.parent_path() / target).lexically_normal()});
  }
  return links;
}

std::string workbook_part(ZipPackage& package) {
  for (const PartLink& link : links_of(package, "")) {
    if (link.type == "officeDocument") return link.part;
  }
  return "xl/workbook.xml";
}

std::uint32_t colour_in(pugi::xml_node node) {
  constexpr int hexadecimal = 16;
  if (node.attribute("rgb").empty()) return palette_colour(node.attribute("indexed").as_int(-1));
  return std::strtoul(node.attribute("rgb").value(), nullptr, hexadecimal) & 0xFFFFFFU;
}

std::vector<CellLook> looks_in(pugi::xml_node styles) {
  const auto listed = [&](std::string_view name) {
    return std::vector(child_named(styles, name).begin(), child_named(styles, name).end());
  };
  const auto entry = [](const std::vector<pugi::xml_node>& list, unsigned index) {
    return index < list.size() ? list[index] : pugi::xml_node();
  };
  const std::vector<pugi::xml_node> fills = listed("fills");
  const std::vector<pugi::xml_node> fonts = listed("fonts");
  std::vector<CellLook> looks;
  for (const pugi::xml_node style : child_named(styles, "cellXfs")) {
    const pugi::xml_node font = entry(fonts, style.attribute("fontId").as_uint());
    const pugi::xml_node strike = child_named(font, "strike");
    looks.push_back({colour_in(child_named(
                         child_named(entry(fills, style.attribute("fillId").as_uint()), "patternFill"), "fgColor")),
                     colour_in(child_named(font, "color")), !strike.empty() && strike.attribute("val").as_bool(true)});
  }
  return looks;
}

class XlsxWorkbook {
 public:
  explicit XlsxWorkbook(ZipPackage& package)
      : package_(package), part_(workbook_part(package)), book_(package.xml(part_)) {
    const pugi::xml_node root = book_.document_element();
    counts_from_1904_ = child_named(root, "workbookPr").attribute("date1904").as_bool();
    awaits_calculation_ = child_named(root, "calcPr").attribute("fullCalcOnLoad").as_bool();
    for (const PartLink& link : links_of(package, part_)) {
      if (link.type == "worksheet") sheet_parts_[link.id] = link.part;
      if (link.type == "styles") read_formats(package_.xml(link.part).document_element());
      if (link.type != "sharedStrings") continue;
      const pugi::xml_document strings = package_.xml(link.part);
      for (const pugi::xml_node string : strings.document_element()) strings_.push_back(text_of(string));
    }
  }

  std::vector<Sheet> sheets() {
    std::vector<Sheet> all;
    for (const pugi::xml_node entry : child_named(book_.document_element(), "sheets")) {
      const auto part = sheet_parts_.find(attribute_named(entry, "id").value());
      if (part == sheet_parts_.end()) continue;
      read_sheet(package_.xml(part->second).document_element());
      read_comments(part->second);
      all.push_back(builder_.finish(entry.attribute("name").value(),
                                    std::string_view(entry.attribute("state").as_string("visible")) != "visible"));
    }
    return all;
  }

 private:
  void read_comments(const std::string& sheet_part) {
    for (const PartLink& link : links_of(package_, sheet_part)) {
      if (link.type != "comments" || !package_.has(link.part)) continue;
      const pugi::xml_document comments = package_.xml(link.part);
      for (const pugi::xml_node comment : child_named(comments.document_element(), "commentList")) {
        const Place place = place_of(comment.attribute("ref").value());
        builder_.comment(place.row, std::max(0, place.column));
      }
    }
  }

  void read_formats(pugi::xml_node styles) {
    looks_ = looks_in(styles);
    for (const pugi::xml_node format : child_named(styles, "numFmts"))
      formats_.emplace(format.attribute("numFmtId").as_int(), format.attribute("formatCode").value());
    for (const pugi::xml_node style : child_named(styles, "cellXfs")) {
      const int id = style.attribute("numFmtId").as_int();
      if (!formats_.contains(id)) formats_.emplace(id, NumberFormat::built_in(id));
      styles_.push_back(&formats_.at(id));
    }
  }

  GridCell read_cell(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").as_string("n");
    if (type == "inlineStr") return text_cell(text_of(child_named(cell, "is")));
    const pugi::xml_node stored = child_named(cell, "v");
    const std::string_view value = trimmed(stored.text().get());
    // A library that writes a formula stores no value, or 0, and asks the spreadsheet to calculate it.
    const bool lacks_value = stored.empty() || (value.empty() && type != "str");
    if (!child_named(cell, "f").empty() && (lacks_value || (awaits_calculation_ && (value.empty() || value == "0"))))
      return uncalculated_cell();
    if (type == "str" || value.empty()) return text_cell(value);
    if (type == "s" && stored.text().as_uint() >= strings_.size()) refuse_damaged_workbook();
    if (type == "s") return {.text = strings_[stored.text().as_uint()]};
    if (type == "b") return truth_cell(stored.text().as_bool());
    if (type != "n") return {.text = std::string(value), .kind = type == "d" ? CellKind::date : CellKind::error};
    double number = 0;
    if (std::from_chars(value.data(), value.data() + value.size(), number).ec != std::errc{}) refuse_damaged_workbook();
    const unsigned style = cell.attribute("s").as_uint();
    return style < styles_.size() ? styles_[style]->cell_for(number, counts_from_1904_) : plain_number_cell(number);
  }

  void read_sheet(pugi::xml_node root) {
    int row = 0;
    for (const pugi::xml_node line : child_named(root, "sheetData")) {
      row = static_cast<int>(std::min(line.attribute("r").as_uint(row + 1), 1U << 30U));
      if (line.attribute("hidden").as_bool()) builder_.hide(row);
      int column = -1;
      for (const pugi::xml_node node : line) {
        const int named = place_of(node.attribute("r").value()).column;
        column = named < 0 ? column + 1 : named;
        builder_.put(row, column, read_cell(node));
        if (const unsigned style = node.attribute("s").as_uint(); style < looks_.size())
          builder_.style(row, column, looks_[style]);
      }
    }
    for (const pugi::xml_node merge : child_named(root, "mergeCells")) {
      const std::string_view range = merge.attribute("ref").value();
      const Place first = place_of(range);
      const Place last = place_of(range.substr(range.find(':') + 1));
      builder_.merge({first.row, last.row, first.column, last.column});
    }
  }

  ZipPackage& package_;
  std::string part_;
  pugi::xml_document book_;
  bool counts_from_1904_ = false;
  bool awaits_calculation_ = false;
  std::map<std::string, std::string> sheet_parts_;
  std::vector<std::string> strings_;
  std::map<int, NumberFormat> formats_;
  std::vector<const NumberFormat*> styles_;
  std::vector<CellLook> looks_;
  SheetBuilder builder_;
};

}  // namespace

std::vector<Sheet> read_xlsx(ZipPackage& package) { return XlsxWorkbook(package).sheets(); }

}  // namespace oledqc
