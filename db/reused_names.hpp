#pragma once

#include <charconv>
#include <optional>
#include <string>

#include <fmt/format.h>

// Once the name of a cancelled lot or study is used again, the cancelled one goes by a name like "L7 (cancelled 1)".
namespace oledqc {

struct FormerName {
  std::string name;
  int number = 0;  ///< It is 1 for the first that had the name.

  std::string text() const { return fmt::format("{} (cancelled {})", name, number); }
};

inline std::optional<FormerName> former_name_in(const std::string& text) {
  constexpr std::string_view mark = " (cancelled ";
  const std::size_t at = text.rfind(mark);
  if (at == std::string::npos) return std::nullopt;
  FormerName former{text.substr(0, at)};
  std::from_chars(text.data() + at + mark.size(), text.data() + text.size(), former.number);
  return former.number > 0 && former.text() == text ? std::optional(former) : std::nullopt;
}

}  // namespace oledqc
