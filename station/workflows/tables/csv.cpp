#include <algorithm>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "station/workflows/tables/grid.hpp"

namespace oledqc {
namespace {

/// Takes one field off the front of `text`, up to its separator or line end.
std::string take_field(std::string_view& text, char separator, int row) {
  std::string field;
  const std::size_t start = std::min(text.size(), text.find_first_not_of(' '));
  // ="00012" is how people stop Excel from dropping zeros.
  const std::size_t quote = start + (text.substr(start).starts_with("=\"") ? 1 : 0);
  if (text.substr(quote).starts_with('"')) {
    text.remove_prefix(quote + 1);
    for (bool more = true; more;) {
      const std::size_t close = text.find('"');
      if (close == std::string_view::npos) throw InputError(Message("quote_never_closed", row));
      more = text.substr(close + 1).starts_with('"');
      field += text.substr(0, close + (more ? 1 : 0));
      text.remove_prefix(close + (more ? 2 : 1));
    }
  }
  const auto* end = std::ranges::find_if(text, [&](char c) { return c == separator || c == '\n'; });
  field.append(text.begin(), end);
  text = {end, text.end()};
  if (field.size() > 3 && field.starts_with("=\"") && field.ends_with('"')) field = field.substr(2, field.size() - 3);
  return field;
}

}  // namespace

Sheet read_csv(std::string_view text, char separator, std::size_t most_rows) {
  Sheet sheet{.separator = separator};
  for (int number = 1; !text.empty() && (most_rows == 0 || sheet.rows.size() < most_rows); ++number) {
    GridRow row{number};
    bool more = true;
    for (int column = 0; more; ++column) {
      const std::string field = take_field(text, separator, number);
      if (!trimmed(field).empty()) row.cells.push_back({column, std::string(trimmed(field))});
      if (row.cells.size() > most_sheet_columns) throw InputError(Message("row_has_too_many_columns", number));
      more = text.starts_with(separator);
      if (!text.empty()) text.remove_prefix(1);
    }
    sheet.add(std::move(row));
  }
  return sheet;
}

}  // namespace oledqc
