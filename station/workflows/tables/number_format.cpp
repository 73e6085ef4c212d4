#include "station/workflows/tables/number_format.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include <fmt/format.h>

#include "base/text.hpp"

namespace oledqc {
namespace {

/// A spreadsheet counts days, and a time is a share of one.
std::string date_text(double days, bool counts_from_1904) {
  using namespace std::chrono;
  constexpr double last_day = 2958465;  // This is 9999-12-31.
  if (!(days >= 0 && days <= last_day)) return fmt::format("{:.15g}", days);
  const sys_days start = counts_from_1904 ? sys_days(1904y / 1 / 1) : sys_days(1899y / 12 / 30);
  const auto moment = start + round<seconds>(duration<double, std::chrono::days::period>(days));
  const year_month_day day = floor<std::chrono::days>(moment);
  const hh_mm_ss time(moment - sys_days(day));
  std::string clock =
      fmt::format("{:02}:{:02}:{:02}", time.hours().count(), time.minutes().count(), time.seconds().count());
  if (days < 1) return clock;
  return fmt::format("{:04}-{:02}-{:02}{}", static_cast<int>(day.year()), static_cast<unsigned>(day.month()),
                     static_cast<unsigned>(day.day()), time.to_duration() == 0s ? "" : " " + clock);
}

/// Takes the text up to `end` off the front of `code`, and that character too.
std::string_view take_until(std::string_view& code, char end) {
  const std::string_view taken = code.substr(0, code.find(end));
  code.remove_prefix(std::min(code.size(), taken.size() + 1));
  return taken;
}

std::string_view take_character(std::string_view& code) {
  const std::string_view taken = code.substr(0, std::max<std::size_t>(1, character_length(code)));
  code.remove_prefix(taken.size());
  return taken;
}

/// Tells whether the letter begins an exponent, and then takes its sign off the front of `code`.
bool take_exponent_sign(char letter, std::string_view& code) {
  if ((letter != 'E' && letter != 'e') || !(code.starts_with('+') || code.starts_with('-'))) return false;
  code.remove_prefix(1);
  return true;
}

}  // namespace

NumberFormat::NumberFormat(std::string_view code) {
  constexpr std::size_t longest_code = 255;
  code = code.substr(0, longest_code);
  do {
    sections_.push_back(read_section(code));
  } while (!code.empty());
}

NumberFormat NumberFormat::built_in(int id) {
  // The ranges from 27 and from 50 are East Asian dates.
  const bool is_date =
      (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
  return NumberFormat(is_date ? "yyyy" : "General");
}

NumberFormat::Section NumberFormat::read_section(std::string_view& code) {
  constexpr std::string_view general = "general";
  Section section;
  bool is_whole_part = true;
  while (!code.empty()) {
    if (lower_case(code.substr(0, general.size())) == general) {
      code.remove_prefix(general.size());
      section.texts.emplace_back();
    }
    const std::string_view character = take_character(code);
    const char c = character.empty() ? ';' : character[0];
    if (c == ';') break;
    if (c == '"' || c == '\\') {
      section.texts.back() += c == '"' ? take_until(code, '"') : take_character(code);
    } else if (c == '[') {
      take_until(code, ']');  // It is a colour, a condition or a locale.
    } else if (c == '_' || c == '*') {
      take_character(code);  // It only makes room.
    } else if (c == '.' || take_exponent_sign(c, code)) {
      is_whole_part = false;
    } else if (std::string_view("0#?@").find(c) != std::string_view::npos) {
      section.least_digits += static_cast<int>(is_whole_part && c == '0');
      if (is_whole_part) section.texts.emplace_back();
    } else if (std::string_view("ymdhsYMDHS").find(c) != std::string_view::npos) {
      section.is_date = true;
    } else if (c != ',' && c != '%') {
      section.texts.back() += character;
    }
  }
  return section;
}

std::string NumberFormat::shown(double value, const Section& section) {
  const std::vector<std::string>& texts = section.texts;
  std::string digits = fmt::format("{:.15g}", value);
  // A format like "NG";;"OK" shows a word in place of the number.
  if (texts.size() == 1) return folded_words(texts[0]).empty() ? digits : texts[0];
  if (value < 0) return digits;
  if (value != std::floor(value)) return texts.front() + digits + texts.back();
  digits = fmt::format("{:0{}.0f}", value, section.least_digits);
  // The texts between the digits, as in 000-000, are counted from the right.
  const std::size_t count = digits.size();
  for (std::size_t from_right = 1; from_right < std::min(count, texts.size() - 1); ++from_right)
    digits.insert(count - from_right, texts[texts.size() - 1 - from_right]);
  return texts.front() + digits + texts.back();
}

GridCell plain_number_cell(double value) {
  constexpr double first_inexact_number = 1e15;  // A spreadsheet keeps 15 digits.
  if (!std::isfinite(value)) return {.text = "#NUM!", .kind = CellKind::error};
  return {.text = fmt::format("{:.15g}", value),
          .kind = std::abs(value) >= first_inexact_number ? CellKind::long_number : CellKind::number,
          .number = value};
}

GridCell NumberFormat::cell_for(double value, bool counts_from_1904) const {
  GridCell cell = plain_number_cell(value);
  if (cell.kind != CellKind::number) return cell;
  std::size_t index = value < 0 ? 1 : 0;
  if (value == 0) index = 2;
  const Section& section = sections_[index < sections_.size() ? index : 0];
  if (section.is_date) cell.kind = CellKind::date;
  cell.text = section.is_date ? date_text(value, counts_from_1904) : std::string(trimmed(shown(value, section)));
  return cell;
}

}  // namespace oledqc
