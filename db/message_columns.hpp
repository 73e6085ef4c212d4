#pragma once

#include "base/stored_message.hpp"
#include "db/database.hpp"

// A message takes two columns: `NAME` holds its English for those who use SQL, and `NAME_message` its stored form.
namespace oledqc {

/// Returns the value for a `NAME_message` column, which is null for an empty message.
inline std::optional<std::string> message_column(const Message& message) {
  return message.empty() ? std::nullopt : std::optional(stored_form(message));
}

/// Reads the message from the column of that name and the one beside it.
inline Message message_in(const Query& row, const std::string& column) {
  const std::string english = row.text(column.c_str());
  return english.empty() ? Message() : read_stored_message(row.text((column + "_message").c_str()), english);
}

}  // namespace oledqc
