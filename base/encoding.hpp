#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/names.hpp"

namespace oledqc {

enum class TextEncoding { utf8, utf16, gbk, big5, windows1252 };
constexpr auto words(TextEncoding) { return std::array{"utf-8", "utf-16", "gbk", "big5", "windows-1252"}; }

/// This character stands for bytes that are no character, or whose encoding cannot be told.
inline constexpr std::string_view unknown_character = "\uFFFD";

/// Returns what a saved text may say, as UTF-8 with LF line ends, the likeliest reading first. Unicode has one
/// reading. A file does not name its code page, so there is a reading for each code page that fits about equally well.
std::vector<std::string> readings_of(std::string_view bytes, std::optional<TextEncoding> known = {});

/// Decodes a hand-written file in which `#` starts a comment. Throws InputError, naming `source` and the line,
/// if anything outside the comments is in doubt.
std::string decode_text(std::string_view bytes, std::string_view source);

}  // namespace oledqc
