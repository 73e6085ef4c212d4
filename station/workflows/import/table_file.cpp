#include "station/workflows/import/table_file.hpp"

#include <span>

#include <fmt/format.h>

namespace oledqc {
namespace {

constexpr std::size_t header_search_rows = 100;
constexpr std::size_t longest_title_bytes = 60;

struct Header {
  std::size_t index = 0;     ///< This is the header's place among the sheet's rows.
  std::vector<int> columns;  ///< Each wanted column has its number here, or -1 if it is absent.
};

[[noreturn]] void refuse(const GridRow& row, const std::string& problem) {
  throw InputError(fmt::format("row {}: {}", row.number, problem));
}

bool is_title_of(const GridCell& cell, const WantedColumn& wanted) {
  if (cell.text.size() > longest_title_bytes) return false;
  const std::string title = loosely(cell.text);
  return std::ranges::any_of(wanted.titles, [&](const std::string& accepted) { return loosely(accepted) == title; });
}

bool is_header(const GridRow& row, const std::vector<WantedColumn>& wanted) {
  return std::ranges::all_of(wanted, [&](const WantedColumn& wanted_column) {
    return !wanted_column.required ||
           std::ranges::any_of(row.cells, [&](const GridCell& cell) { return is_title_of(cell, wanted_column); });
  });
}

Header header_at(const Sheet& sheet, std::size_t index, const std::vector<WantedColumn>& wanted) {
  Header header{index};
  for (const WantedColumn& wanted_column : wanted) {
    int& column = header.columns.emplace_back(-1);
    for (const GridCell& cell : sheet.rows[index].cells) {
      if (!is_title_of(cell, wanted_column)) continue;
      if (column >= 0 && wanted_column.required)
        refuse(sheet.rows[index], fmt::format("two columns could be {}; rename one", wanted_column.titles.front()));
      column = cell.column;
    }
  }
  return header;
}

std::optional<Header> find_header(const Sheet& sheet, const std::vector<WantedColumn>& wanted) {
  for (std::size_t i = 0; i < std::min(sheet.rows.size(), header_search_rows); ++i) {
    if (is_header(sheet.rows[i], wanted)) return header_at(sheet, i, wanted);
  }
  return std::nullopt;
}

[[noreturn]] void refuse_without_header(const std::vector<WantedColumn>& wanted) {
  std::vector<std::string> titles;
  for (const WantedColumn& wanted_column : wanted) {
    if (wanted_column.required) titles.push_back(wanted_column.titles.front());
  }
  throw InputError(fmt::format("no row names the columns {}; add that header", joined(titles, " and ")));
}

/// Two stray quotation marks, such as ditto marks, make one cell of all the rows between them.
void check_holds_no_rows(const GridRow& row, const GridCell& cell, char separator, int separators_in_a_row) {
  const auto lines = std::ranges::count(cell.text, '\n');
  if (separator == 0 || lines == 0 || std::ranges::count(cell.text, separator) < lines * separators_in_a_row) return;
  refuse(row, "a quotation mark is not closed in this row, and takes in those below; remove it");
}

/// Tells whether two texts differ only in their digits, as the serials of one lot do.
bool are_alike(const std::string& one, const std::string& other) {
  return shape_of(one).find('0') != std::string::npos && shape_of(one) == shape_of(other);
}

/// Files that were joined repeat their titles.
bool repeats_a_title(const GridRow& row, std::span<const GridRow> titles) {
  return std::ranges::any_of(titles, [&](const GridRow& title) {
    return std::ranges::equal(row.cells, title.cells, {}, &GridCell::text, &GridCell::text);
  });
}

std::vector<TableRow> rows_under(Header header, const Sheet& sheet, const std::vector<WantedColumn>& wanted) {
  std::vector<TableRow> rows;
  const std::span titles = std::span(sheet.rows).first(header.index);
  if (!titles.empty() && header.index + 1 < sheet.rows.size() &&
      are_alike(titles.back().at(header.columns.front()).text,
                sheet.rows[header.index + 1].at(header.columns.front()).text)) {
    refuse(titles.back(), "it seems to be a row of the table, above the header; move the header to the top");
  }
  for (std::size_t i = header.index + 1; i < sheet.rows.size(); ++i) {
    const GridRow& row = sheet.rows[i];
    if (repeats_a_title(row, titles)) continue;
    if (is_title_of(row.at(header.columns.front()), wanted.front()) &&
        is_header(row, wanted)) {  // A file that was joined on brings its header.
      header = header_at(sheet, i, wanted);
      continue;
    }
    const int last_column = sheet.rows[header.index].cells.back().column;
    if (row.cells.back().column > last_column) {
      refuse(row, fmt::format("{} is in a column without a title; move it, or give the column one",
                              in_quotes(row.cells.back().text)));
    }
    rows.push_back({row.number});
    for (const GridCell& cell : row.cells) {
      check_holds_no_rows(row, cell, sheet.separator, std::max(2, last_column));
      if (std::ranges::count(header.columns, cell.column) == 0) rows.back().others.push_back(cell.text);
    }
    for (const int column : header.columns) {
      const WantedColumn& wanted_column = wanted[rows.back().values.size()];
      const GridCell& cell = row.at(wanted_column.is_ignored ? -1 : column);
      if (cell.doubt != nullptr && !(cell.is_number && wanted_column.holds_numbers))
        refuse(row, fmt::format("{} is {}; enter it as text", in_quotes(cell.text), cell.doubt));
      if (cell.text.find(unknown_character) != std::string::npos) {
        refuse(row, fmt::format("{} has characters that cannot be read; give --encoding, or save the file as UTF-8",
                                in_quotes(cell.text)));
      }
      rows.back().values.push_back(cell.text);
    }
  }
  return rows;
}

/// Tells whether the sheet's first value looks like the last value of the rows that were read before it.
bool goes_on_from(const std::vector<TableRow>& rows, const Sheet& sheet, int key_column) {
  return !rows.empty() && !sheet.rows.empty() &&
         are_alike(sheet.rows.front().at(key_column).text, rows.back().values.front());
}

std::vector<TableRow> read_workbook(std::string_view bytes, const std::vector<WantedColumn>& wanted,
                                    const TableOptions& options) {
  std::vector<TableRow> rows;
  std::vector<std::string> filled;
  bool has_header = false;
  int key_column = 0;
  for (const Sheet& sheet : read_xlsx(bytes)) {
    const auto header = options.sheet && *options.sheet != sheet.name ? std::nullopt : find_header(sheet, wanted);
    has_header = has_header || header;
    if (!header && !options.sheet && goes_on_from(rows, sheet, key_column)) {
      throw InputError(
          fmt::format("the sheet {} seems to go on from {} without a header; join them, or choose one with --sheet",
                      in_quotes(sheet.name), filled.back()));
    }
    if (!header || header->index + 1 == sheet.rows.size()) continue;
    key_column = header->columns.front();
    filled.push_back(in_quotes(sheet.name));
    if (filled.size() > 1)
      throw InputError(
          fmt::format("the sheets {} both hold results; choose one with --sheet", joined(filled, " and ")));
    rows = rows_under(*header, sheet, wanted);
  }
  if (!has_header && options.sheet)
    throw InputError(fmt::format("it has no sheet {} with the header; check --sheet", in_quotes(*options.sheet)));
  if (!has_header) refuse_without_header(wanted);
  return rows;
}

/// The separator is the one under which a row is the header.
std::vector<TableRow> read_text(std::string_view text, const std::vector<WantedColumn>& wanted) {
  std::optional<InputError> failure;
  for (const char separator : {',', ';', '\t', '|'}) {
    std::optional<Header> header;
    try {
      header = find_header(read_csv(text, separator, header_search_rows), wanted);
    } catch (const InputError& error) {
      if (!failure) failure = error;
    }
    if (!header) continue;
    return rows_under(*header, read_csv(text, separator), wanted);
  }
  if (failure) throw InputError(*failure);
  refuse_without_header(wanted);
}

}  // namespace

std::string shape_of(std::string text) {
  std::ranges::replace_if(text, [](char c) { return c >= '0' && c <= '9'; }, '0');
  return text;
}

std::string loosely(std::string_view text) {
  std::string plain;
  for (; !text.empty(); text.remove_prefix(1)) {
    if (text.starts_with("\u00A0") || text.starts_with("\u3000") || text.starts_with("\uFEFF"))
      text.remove_prefix(character_length(text) - 1);
    else if (static_cast<unsigned char>(text[0]) >= 0x80 || std::isalnum(static_cast<unsigned char>(text[0])) != 0)
      plain += text[0];
  }
  return lower_case(plain);
}

std::vector<TableRow> read_table(std::string_view bytes, const std::vector<WantedColumn>& wanted,
                                 const TableOptions& options) {
  if (bytes.size() > max_import_bytes) throw InputError("it is larger than 50 MB, the limit; split it");
  if (bytes.starts_with("PK\3\4")) return read_workbook(bytes, wanted, options);
  if (bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw InputError("it is an old XLS workbook, or has a password; save it as plain XLSX or CSV");

  const std::vector<std::string> readings = readings_of(bytes, options.encoding);
  std::vector<TableRow> rows = read_text(readings.front(), wanted);
  for (const std::string& other : std::span(readings).subspan(1)) {
    std::vector<TableRow> otherwise;
    try {
      otherwise = read_text(other, wanted);
    } catch (const InputError&) {
      continue;  // In that encoding it has no header, so it is not in that encoding.
    }
    const auto [one, two] = std::ranges::mismatch(rows, otherwise, {}, &TableRow::values, &TableRow::values);
    if (one == rows.end() || two == otherwise.end()) continue;
    const auto [this_way, that_way] = std::ranges::mismatch(one->values, two->values);
    throw InputError(fmt::format(
        "row {}: {} may also be {}, as the file does not say its encoding; give --encoding gbk, big5 or windows-1252",
        one->number, in_quotes(*this_way), in_quotes(*that_way)));
  }
  return rows;
}

}  // namespace oledqc
