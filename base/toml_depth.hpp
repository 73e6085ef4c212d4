#pragma once

#include <optional>
#include <string_view>

namespace oledqc {

/// No key has more dotted parts than this, and no value lies within more brackets.
inline constexpr int most_toml_levels = 16;

/// Finds the first line that goes deeper. The parser follows each level by recursion, and would run out of stack.
std::optional<int> line_beyond_toml_depth(std::string_view text);

}  // namespace oledqc
