#include "base/toml_depth.hpp"

#include <algorithm>

namespace oledqc {
namespace {

/// Gives the place after the string that starts at `at`.
std::size_t end_of_toml_string(std::string_view text, std::size_t at) {
  const char quote = text[at];
  const std::string_view triple = quote == '"' ? R"(""")" : "'''";
  const std::string_view ending = text.substr(at).starts_with(triple) ? triple : triple.substr(0, 1);
  for (at += ending.size(); at < text.size() && !text.substr(at).starts_with(ending); ++at) {
    if (quote == '"' && text[at] == '\\') ++at;
  }
  at += ending.size();
  // A long string may end in two quotation marks of its own.
  for (int own = 0; ending == triple && own < 2 && at < text.size() && text[at] == quote; ++own) ++at;
  return at;
}

}  // namespace

std::optional<int> line_beyond_toml_depth(std::string_view text) {
  int parts = 1;
  int brackets = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (c == '.') ++parts;
    if (c == '=' || c == ',' || c == '\n') parts = 1;
    if (c == '[' || c == '{') ++brackets;
    if (c == ']' || c == '}') --brackets;
    if (std::max(parts, brackets) > most_toml_levels) return 1 + std::ranges::count(text.substr(0, at), '\n');
    if (c == '"' || c == '\'') {
      at = end_of_toml_string(text, at);
    } else {
      at = c == '#' ? text.find('\n', at) : at + 1;
    }
  }
  return std::nullopt;
}

}  // namespace oledqc
