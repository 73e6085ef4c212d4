#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace oledqc {

std::string lower_case(std::string_view text);
std::vector<std::string> split(const std::string& text, char separator);  ///< Without an empty last part.
std::string joined(const std::vector<std::string>& items, std::string_view separator = ", ");

/// Without the spaces at either end, no-break and ideographic ones included.
std::string_view trimmed(std::string_view text);

/// Valid UTF-8 on one line, safe for a terminal: control characters and stray bytes become \xNN.
std::string printable(std::string_view text);

/// A user's text for a message: printable, shortened when long, in quotation marks.
std::string in_quotes(std::string_view text);

/// A lot id, serial or name, trimmed. Throws InputError if it is empty, too long or not printable.
std::string checked_label(std::string_view text, std::string_view what, std::size_t max_bytes = 200);

/// The length of the UTF-8 character that `text` starts with, or 0 if it is malformed.
std::size_t character_length(std::string_view text);

}  // namespace oledqc
