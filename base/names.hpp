#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace oledqc {

/// An enum gets its words from a function `words(Enum)` beside it, which lists them in the enumerators' order.
template <class Enum>
concept Named = std::is_enum_v<Enum> && requires { words(Enum{}); };

template <Named Enum>
std::string name_of(Enum value) {
  return words(value).at(static_cast<std::size_t>(value));
}

template <Named Enum>
std::optional<Enum> find_named(std::string_view word) {
  const auto all = words(Enum{});
  const auto found =
      std::ranges::find_if(all, [&](const char* known) { return lower_case(known) == lower_case(word); });
  if (found == all.end()) return std::nullopt;
  return static_cast<Enum>(found - all.begin());
}

/// Throws InputError, which lists the choices, when `word` is none of them.
template <Named Enum>
Enum parse_named(std::string_view word, std::string_view what) {
  if (const auto value = find_named<Enum>(word)) return *value;
  const auto all = words(Enum{});
  throw InputError(Message("unknown_word", what, in_quotes(word), joined({all.begin(), all.end()})));
}

/// Reads a word that may be absent, as parse_named does.
template <Named Enum>
std::optional<Enum> choice(const std::optional<std::string>& word, const char* what) {
  return word ? std::optional(parse_named<Enum>(*word, what)) : std::nullopt;
}

}  // namespace oledqc
