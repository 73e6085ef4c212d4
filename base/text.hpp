#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace oledqc {

/// Lowers only the letters A to Z. Stored keys are made with it, so it must not change with the locale or with
/// the version of Unicode.
std::string lower_case(std::string_view text);
/// A separator at the very end gives no empty last part.
std::vector<std::string> split(const std::string& text, char separator);
std::string joined(const std::vector<std::string>& items, std::string_view separator = ", ");

/// Removes the spaces at both ends, including no-break, zero-width and ideographic ones.
std::string_view trimmed(std::string_view text);

/// Makes text comparable, however it was typed: full-width and other compatibility characters become plain ones,
/// letters become capitals, dashes become hyphens, and invisible characters go. Bytes that are no UTF-8 stay as they
/// are.
std::string folded(std::string_view text);

/// Splits a text into its folded words. Whatever is neither a letter nor a digit parts two words, and is left out.
std::vector<std::string> folded_words(std::string_view text);

/// Splits a text into its characters.
std::vector<std::string_view> characters_of(std::string_view text);

/// Counts a terminal's columns, of which a Chinese character takes two.
std::size_t display_width(std::string_view text);

/// Spells a typed number as a program reads it: with plain digits, and a point for a decimal comma or a Chinese full
/// stop. A comma that may part thousands, as in "1,500", stays.
std::string plain_number(std::string_view typed);

bool is_ascii(std::string_view text);
/// It is false for an empty text.
bool is_all_digits(std::string_view text);
std::string with_each_replaced(std::string text, std::string_view old, std::string_view with);

/// Joins the first `most` items with commas, and ends with an ellipsis if there are more.
std::string first_few_of(const std::vector<std::string>& items, std::size_t most);

/// Returns one line of valid UTF-8 that is safe for a terminal. Control characters and stray bytes become \xNN.
std::string printable(std::string_view text);

/// Puts U+FFFD in the place of stray bytes and of noncharacters such as U+FFFE, which XML and PDF cannot hold.
std::string without_noncharacters(std::string_view text);

/// Keeps letters, digits, hyphens and dots, and puts an underscore for anything else. So nothing in the name is
/// invisible, turns its direction, or means anything in a header or a path.
std::string plain_file_name(std::string_view name);

/// Prepares a user's text for a message: makes it printable, shortens it if it is long, and adds quotation marks.
std::string in_quotes(std::string_view text);

/// Returns a lot id, serial or name, trimmed. Throws InputError if it is empty, too long or not printable.
std::string checked_label(std::string_view text, std::string_view what, std::size_t max_bytes = 200);

/// Does the same for a text that may be left empty.
std::string optional_label(std::string_view text, std::string_view what);

/// Returns the length of the UTF-8 character that `text` starts with, or 0 if it is malformed.
std::size_t character_length(std::string_view text);

}  // namespace oledqc
