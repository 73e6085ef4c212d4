#include "base/text.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <utf8proc.h>

#include "base/errors.hpp"

namespace oledqc {
namespace {

struct Character {
  utf8proc_int32_t code_point = 0;
  std::size_t length = 0;  ///< It is zero if the bytes are no character.
};

Character first_character(std::string_view text) {
  Character first;
  const utf8proc_ssize_t length =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &first.code_point);
  if (length > 0) first.length = static_cast<std::size_t>(length);
  return first;
}

}  // namespace

std::size_t character_length(std::string_view text) { return text.empty() ? 1 : first_character(text).length; }

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(utf8proc_tolower(c));
  }
  return lower;
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.size(), text.find(separator, start));
    parts.push_back(text.substr(start, end - start));
  }
  return parts;
}

std::string joined(const std::vector<std::string>& items, std::string_view separator) {
  return fmt::format("{}", fmt::join(items, separator));
}

std::string_view trimmed(std::string_view text) {
  // The list is fixed, and not a Unicode category, since stored serials were trimmed by it.
  constexpr std::array<std::string_view, 10> spaces{" ",      "\t",     "\r",     "\n",     "\u00A0",
                                                    "\u202F", "\u3000", "\u200B", "\u2060", "\uFEFF"};
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const auto space : spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const auto [code_point, length] = first_character(text);
    const bool escape = length == 0 || utf8proc_category(code_point) == UTF8PROC_CATEGORY_CC;
    shown += escape ? fmt::format("\\x{:02X}", static_cast<unsigned char>(text[0])) : text.substr(0, length);
    text.remove_prefix(escape ? 1 : length);
  }
  return shown;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 200;
  return "\"" + printable(text.substr(0, longest)) + (text.size() > longest ? "...\"" : "\"");
}

std::string checked_label(std::string_view text, std::string_view what, std::size_t max_bytes) {
  const std::string_view label = trimmed(text);
  if (label.empty()) throw InputError(Message("label_is_empty", what));
  if (label.size() > max_bytes) {
    throw InputError(Message("label_too_long", what, max_bytes));
  }
  if (printable(label) != label) {
    throw InputError(Message("label_not_printable", what, in_quotes(label)));
  }
  return std::string(label);
}

}  // namespace oledqc
