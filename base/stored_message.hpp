#pragma once

#include <nlohmann/json_fwd.hpp>

#include "base/message.hpp"

// The forms in which a message is kept in the records and sent to the console's page.

namespace oledqc {

/// Gives `{"code": "…", "arguments": […]}`, or a plain string for verbatim text.
nlohmann::ordered_json coded_form(const Message& message);
/// Returns an empty message if the JSON is no coded form, or has a code that only a newer release knows.
Message from_coded_form(const nlohmann::ordered_json& form);

/// The coded form as text, for a column of the records.
std::string stored_form(const Message& message);

/// Reads a message from the records, which keep its English beside its stored form for those who use SQL.
/// A record from before schema 6 has only the English, so its code is found from the words.
Message read_stored_message(const std::string& stored, const std::string& english);

}  // namespace oledqc
