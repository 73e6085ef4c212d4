#include <algorithm>
#include <filesystem>
#include <map>
#include <regex>
#include <set>

#include <nlohmann/json.hpp>

#include "base/stored_message.hpp"
#include "base/toml_reader.hpp"
#include "base/wordings.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

namespace oledqc {
namespace {

/// One place where the program's source makes a message.
struct MessageUse {
  std::string file;
  std::string code;
  std::size_t arguments = 0;
};

bool is_name_character(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

/// Returns the index of the last character of the literal or comment that starts at `at`, or else `at` itself.
std::size_t end_of_token(std::string_view source, std::size_t at) {
  const std::string_view rest = source.substr(at);
  if (rest.starts_with("//")) return std::min(source.find('\n', at), source.size());
  if (rest.starts_with("R\"(")) return source.find(")\"", at) + 1;
  const bool separates_digits = at > 0 && is_name_character(source[at - 1]);
  if (rest[0] != '"' && (rest[0] != '\'' || separates_digits)) return at;
  for (++at; at < source.size() && source[at] != rest[0]; ++at) at += source[at] == '\\' ? 1 : 0;
  return at;
}

/// Counts the commas from `at` to the end of the enclosing call, leaving out those in nested brackets.
std::size_t commas_left_in_call(std::string_view source, std::size_t at) {
  std::size_t commas = 0;
  for (int depth = 1; depth > 0; at = end_of_token(source, at) + 1) {
    const char c = source.at(at);
    if (c == '(' || c == '[' || c == '{') ++depth;
    if (c == ')' || c == ']' || c == '}') --depth;
    if (c == ',' && depth == 1) ++commas;
  }
  return commas;
}

/// Finds both `Message("code", ...)` and the declaration `Message name("code", ...)`.
std::vector<MessageUse> message_uses_in(std::string_view source, const std::string& file) {
  constexpr std::string_view type = "Message";
  std::vector<MessageUse> uses;
  for (std::size_t at = 0; at < source.size(); at = end_of_token(source, at) + 1) {
    if (!source.substr(at).starts_with(type) || (at > 0 && is_name_character(source[at - 1]))) continue;
    const std::size_t bracket = source.find_first_not_of(" abcdefghijklmnopqrstuvwxyz_0123456789", at + type.size());
    if (source.at(bracket) != '(' && source.at(bracket) != '{') continue;
    const std::size_t quote = source.find_first_not_of(" \n", bracket + 1);
    if (source.at(quote) != '"') continue;
    const std::string code(source.substr(quote + 1, end_of_token(source, quote) - quote - 1));
    uses.push_back({file, code, commas_left_in_call(source, quote)});
  }
  return uses;
}

std::vector<MessageUse> all_message_uses() {
  std::vector<MessageUse> uses;
  for (const char* part : {"base", "spec", "patterns", "fixtures", "db", "reports", "station"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(project_file(part))) {
      const std::filesystem::path& file = entry.path();
      if (file.extension() != ".cpp" && file.extension() != ".hpp") continue;
      std::ranges::copy(message_uses_in(contents_of(file), file), std::back_inserter(uses));
    }
  }
  return uses;
}

/// Returns one more than the highest argument that the form uses.
std::size_t arguments_used_by(const std::string& form) {
  std::size_t count = 0;
  fill_form(form, [&](const Placeholder& place) {
    count = std::max(count, place.index + 1);
    return std::string();
  });
  return count;
}

/// The values are unlike any wording, so that only the form's fixed text can decide a match.
Message with_sample_values(const std::string& code, const std::string& form) {
  std::vector<Message> values(arguments_used_by(form));
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = Message::verbatim(fmt::format("§{}", i));
  return Message::from_parts(code, values);
}

std::string english_with_values(const std::string& form, const Message& values) {
  return fill_form(form, [&](const Placeholder& place) { return values.arguments().at(place.index).english(); });
}

}  // namespace

TEST_CASE("the search for messages counts arguments as the compiler does") {
  const auto uses = message_uses_in(R"source(
      // Message("in_a_comment")
      const Message held("one", f(a, b), "x, \"y)", ',', 1'000, Message(
          "two"));
      Message empty_one(); OtherMessage("three");)source",
                                    "");
  REQUIRE(uses.size() == 2);
  CHECK(std::tuple(uses[0].code, uses[0].arguments) == std::tuple("one", 5U));
  CHECK(std::tuple(uses[1].code, uses[1].arguments) == std::tuple("two", 0U));
}

TEST_CASE("every message in the source has a wording that fits its arguments") {
  const std::vector<MessageUse> uses = all_message_uses();
  REQUIRE_FALSE(uses.empty());
  for (const MessageUse& use : uses) {
    CAPTURE(use.file, use.code);
    const Wording* wording = find_wording(use.code);
    CHECK(wording != nullptr);
    if (wording != nullptr) CHECK(arguments_used_by(wording->english) == use.arguments);
  }
}

TEST_CASE("a message's Chinese uses only the arguments that its English has") {
  for (const auto& [code, wording] : all_wordings()) {
    INFO(code);
    CHECK(arguments_used_by(wording.chinese) <= arguments_used_by(wording.english));
  }
}

TEST_CASE("every message has its Chinese, and on a page names no command, option or file of the manual") {
  const std::regex for_terminal(R"(--[a-z]|`oledqc|oledqc doctor|\.md\b)");
  for (const auto& [code, wording] : all_wordings()) {
    INFO(code);
    CHECK_FALSE(wording.chinese.empty());
    CHECK(wording.english_on_page.empty() == wording.chinese_on_page.empty());
    for (const Language language : {Language::en, Language::zh}) {
      const std::string& form = wording.form(language, Medium::page);
      CHECK_FALSE(std::regex_search(form, for_terminal));
      CHECK(arguments_used_by(form) <= arguments_used_by(wording.english));
    }
  }
}

TEST_CASE("every wording is used") {
  std::set<std::string> unused;
  for (const auto& [code, wording] : all_wordings()) unused.insert(code);
  for (const MessageUse& use : all_message_uses()) unused.erase(use.code);
  const std::string retired = contents_of(project_file("base/messages/retired.toml"));
  for (const std::string& code : TomlTable::parse(retired, "retired.toml").keys()) unused.erase(code);
  CHECK(unused == std::set<std::string>{});
}

TEST_CASE("no message's code is in two files") {
  std::map<std::string, std::string> file_of;
  for (const auto& entry : std::filesystem::directory_iterator(project_file("base/messages"))) {
    const std::string file = entry.path();
    for (const std::string& code : TomlTable::parse(contents_of(file), file).keys()) {
      INFO(code);
      CHECK(file_of.try_emplace(code, file).first->second == file);
    }
  }
  CHECK(file_of.size() == all_wordings().size());
}

TEST_CASE("a stored message comes back the same") {
  std::vector<Message> messages{
      Message(), Message::verbatim(R"({"code": "test_stopped"} 批 {0})"),
      clauses({Message("test_stopped"), Message("label_too_long", "", 200), Message::verbatim("a \"b\"\n")})};
  for (const auto& [code, wording] : all_wordings()) messages.push_back(with_sample_values(code, wording.english));
  for (const Message& message : messages) {
    INFO(message.english());
    CHECK((read_stored_message(stored_form(message), message.english()) == message));
    CHECK((from_coded_form(coded_form(message)) == message));
  }
}

TEST_CASE("a message that only a newer release knows is shown in its stored English") {
  const std::string stored = GENERATE(R"({"code": "from_the_future", "arguments": ["1"]})",
                                      R"({"code": "clauses", "arguments": ["a", {"code": "new", "arguments": []}]})",
                                      R"({"code": 7, "arguments": []})", "[1]", "{broken");
  CHECK(read_stored_message(stored, "the English").in(Language::zh) == "the English");
}

TEST_CASE("an old record, which holds only English, gets the same Chinese as a new one") {
  for (const auto& [code, wording] : all_wordings()) {
    // Some only join other messages, and have no words to be found by.
    if (wording.chinese.empty() || !wording.has_words()) continue;
    std::vector<std::string> forms = wording.formerly;
    forms.push_back(wording.english);
    for (const std::string& form : forms) {
      const Message message = with_sample_values(code, form);
      const Message old = read_stored_message("", english_with_values(form, message));
      INFO(code << " was read as " << old.code());
      CHECK(old.in(Language::zh) == message.in(Language::zh));
    }
  }
}

TEST_CASE("an old record of two messages with a semicolon between them is worded in Chinese") {
  const Message old = read_stored_message("", "nothing lights; no ACK at I2C address 0x3C");
  CHECK(old.code() == "clauses");
  CHECK(old.arguments().at(0).code() == "no_pixel_lights");
  CHECK_FALSE(old.arguments().at(1).code().empty());
}

}  // namespace oledqc
