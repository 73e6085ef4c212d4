#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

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

void append(std::string& text, utf8proc_int32_t code_point) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code_point, bytes.data()));
}

bool is_of_word(utf8proc_int32_t code_point) {
  const utf8proc_category_t category = utf8proc_category(code_point);
  // The categories of letters, marks and numbers follow each other.
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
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

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (const unsigned char byte : text) width += byte >= 0xE3 ? 2 : (byte & 0xC0U) == 0x80 ? 0 : 1;
  return width;
}

std::string optional_label(std::string_view text, std::string_view what) {
  return trimmed(text).empty() ? "" : checked_label(text, what);
}

std::string plain_number(std::string_view typed) {
  constexpr std::size_t digits_in_group = 3;
  std::string text = with_each_replaced(folded(trimmed(typed)), "\u3002", ".");
  const std::size_t comma = text.find(',');
  if (comma != std::string::npos && (text.size() - comma - 1 != digits_in_group || text.starts_with("0,")))
    text[comma] = '.';
  return text;
}

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

bool is_all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::string with_each_replaced(std::string text, std::string_view old, std::string_view with) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += with.size())
    text.replace(at, old.size(), with);
  return text;
}

std::string first_few_of(const std::vector<std::string>& items, std::size_t most) {
  if (items.size() <= most) return joined(items);
  return joined({items.begin(), items.begin() + static_cast<std::ptrdiff_t>(most)}) + ", …";
}

std::vector<std::string_view> characters_of(std::string_view text) {
  std::vector<std::string_view> characters;
  for (; !text.empty(); text.remove_prefix(characters.back().size()))
    characters.push_back(text.substr(0, std::max<std::size_t>(1, character_length(text))));
  return characters;
}

std::string folded(std::string_view text) {
  constexpr auto nfkc_casefold = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_COMPAT |
                                                                UTF8PROC_CASEFOLD | UTF8PROC_IGNORE);
  constexpr utf8proc_int32_t minus_sign = 0x2212;
  utf8proc_uint8_t* mapped = nullptr;
  const utf8proc_ssize_t length = is_ascii(text) ? -1
                                                 : utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                                                std::ssize(text), &mapped, nfkc_casefold);
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(mapped, std::free);
  std::string result;
  if (length < 0) {
    for (const char c : text) result += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    return result;
  }
  for (const std::string_view character :
       characters_of({reinterpret_cast<const char*>(mapped), static_cast<std::size_t>(length)})) {
    const utf8proc_int32_t code_point = first_character(character).code_point;
    const bool is_dash = utf8proc_category(code_point) == UTF8PROC_CATEGORY_PD || code_point == minus_sign;
    append(result, is_dash ? '-' : utf8proc_toupper(code_point));
  }
  return result;
}

std::vector<std::string> folded_words(std::string_view text) {
  std::vector<std::string> words;
  const std::string whole = folded(text);
  bool is_in_word = false;
  for (const std::string_view character : characters_of(whole)) {
    const bool belongs = is_of_word(first_character(character).code_point);
    if (belongs && !is_in_word) words.emplace_back();
    if (belongs) words.back() += character;
    is_in_word = belongs;
  }
  return words;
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

std::string without_noncharacters(std::string_view text) {
  if (is_ascii(text)) return std::string(text);
  std::string kept;
  for (const std::string_view character : characters_of(text)) {
    const auto [code_point, length] = first_character(character);
    const bool is_noncharacter = (code_point >= 0xFDD0 && code_point <= 0xFDEF) || (code_point & 0xFFFE) == 0xFFFE;
    kept += length == 0 || is_noncharacter ? "\uFFFD" : character;
  }
  return kept;
}

std::string plain_file_name(std::string_view name) {
  std::string plain;
  for (const std::string_view character : characters_of(name)) {
    const auto [code_point, length] = first_character(character);
    const bool is_kept = length != 0 && is_of_word(code_point) && utf8proc_get_property(code_point)->ignorable == 0;
    plain += is_kept || character == "-" || character == "." ? character : "_";
  }
  return plain;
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
