#include "station/workflows/import/gauge_file.hpp"

#include <charconv>
#include <cmath>
#include <utility>

#include <fmt/format.h>

namespace oledqc {
namespace {

/// `mark` is the file's decimal mark, once a value has shown it. A file with both marks is refused, since
/// one of them would separate thousands.
double value_in(const std::string& written, char& mark) {
  std::string text = written.substr(written.starts_with('+') ? 1 : 0);
  if (text.starts_with("\u2212")) text.replace(0, 3, "-");
  for (char& c : text) {
    if (c != '.' && c != ',') continue;
    if (mark != 0 && c != mark)
      throw InputError(
          fmt::format("{} mixes points and commas with the other values; use one for decimals, and none for thousands",
                      in_quotes(written)));
    mark = std::exchange(c, '.');
  }
  constexpr double largest_value = 1e100;  // The squares of larger values could overflow.
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc{} && end == text.data() + text.size() && std::abs(value) < largest_value) return value;
  throw InputError(fmt::format("the value {} is no number; correct it, and leave out its unit", in_quotes(written)));
}

}  // namespace

std::vector<GaugeReading> read_gauge_file(std::string_view bytes, const TableOptions& options) {
  const std::vector<WantedColumn> columns{
      {{"part", "parts", "part no", "零件", "样品", "樣品"}},
      {{"operator", "appraiser", "操作员", "操作員"}},
      {.titles = {"value", "measurement", "reading", "测量值", "測量值"}, .holds_numbers = true}};
  std::vector<GaugeReading> readings;
  char mark = 0;
  for (const TableRow& row : read_table(bytes, columns, options)) {
    if (std::ranges::all_of(row.values, &std::string::empty)) continue;
    try {
      readings.push_back({checked_label(row.values[0], "part"), checked_label(row.values[1], "operator"),
                          value_in(row.values[2], mark)});
    } catch (const InputError& error) {
      throw InputError(fmt::format("row {}: {}", row.number, error.what()));
    }
  }
  return readings;
}

}  // namespace oledqc
