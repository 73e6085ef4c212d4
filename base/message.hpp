#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

namespace oledqc {

enum class Language { en, zh };
constexpr auto words(Language) { return std::array{"en", "zh"}; }

/// A page of the console has buttons where a terminal has commands and options.
enum class Medium { terminal, page };

/// Something that the program has to say, as a code with arguments. It is stored so, and worded only when it is shown.
/// The wordings of each code are in base/messages/.
///
///     throw BenchError(Message("meter_gives_no_reading", name_of(rail)));
///
/// An argument is another Message, or anything that fmt can print.
class Message {
 public:
  Message() = default;
  /// The code must be a literal, so that a test can find every code and count its arguments.
  template <std::size_t Length, class... Values>
  explicit Message(const char (&code)[Length], const Values&... values)
      : code_(code), arguments_{as_argument(values)...} {}

  /// Text that is not the program's own, such as a user's reason. No language changes it.
  static Message verbatim(std::string text);
  /// Rebuilds a message that was taken apart to be stored.
  static Message from_parts(std::string code, std::vector<Message> arguments);

  bool empty() const { return code_.empty() && text_.empty(); }
  /// The code is empty for verbatim text.
  const std::string& code() const { return code_; }
  const std::vector<Message>& arguments() const { return arguments_; }
  /// Whether this message, or any message among its arguments, has the code.
  bool mentions(std::string_view code) const;

  /// A message that has no wording in `language` is given in English.
  std::string in(Language language, Medium medium = Medium::terminal) const;
  std::string english() const { return in(Language::en); }

  bool operator==(const Message& other) const;

 private:
  static Message as_argument(const Message& message) { return message; }
  template <class Value>
  static Message as_argument(const Value& value) {
    return verbatim(fmt::to_string(value));
  }

  std::string code_;
  std::string text_;
  std::vector<Message> arguments_;
};

/// Joins the messages with semicolons, and leaves out those that are empty.
Message clauses(const std::vector<Message>& messages);
/// Joins the messages with spaces, and leaves out those that are empty.
Message sentences(const std::vector<Message>& messages);

/// Joins the messages with commas.
Message listing(const std::vector<Message>& messages);

/// Prints a number as a message's argument.
inline std::string with_decimals(double value, int decimals) { return fmt::format("{:.{}f}", value, decimals); }
inline std::string as_hex(unsigned value, int digits = 2) { return fmt::format("{:0{}X}", value, digits); }

}  // namespace oledqc

/// Logs and the command line print a message in English.
template <>
struct fmt::formatter<oledqc::Message> : fmt::formatter<std::string> {
  auto format(const oledqc::Message& message, fmt::format_context& context) const {
    return fmt::formatter<std::string>::format(message.english(), context);
  }
};
