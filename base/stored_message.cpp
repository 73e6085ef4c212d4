#include "base/stored_message.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include <nlohmann/json.hpp>

#include "base/wordings.hpp"

namespace oledqc {
namespace {

/// One English form in which an old record may hold a message.
struct OldForm {
  std::string_view code;
  std::string_view form;
  std::set<std::size_t> nested;  ///< The arguments in these places are messages themselves.

  std::ptrdiff_t fixed_length() const { return std::ssize(form) - 2 * std::ranges::count(form, '{'); }
};

/// Lists the forms with the most fixed text first, since those are the surest matches.
const std::vector<OldForm>& old_forms() {
  static const std::vector<OldForm> forms = [] {
    std::vector<OldForm> all;
    for (const auto& [code, wording] : all_wordings()) {
      // A message without Chinese reads the same whether or not its code is found.
      if (wording.chinese.empty() || !wording.has_words()) continue;
      std::set<std::size_t> nested;
      fill_form(wording.chinese, [&](const Placeholder& place) {
        if (place.is_translated) nested.insert(place.index);
        return std::string();
      });
      all.push_back({code, wording.english, nested});
      for (const std::string& form : wording.formerly) all.push_back({code, form, nested});
    }
    std::ranges::stable_sort(all, std::greater{}, &OldForm::fixed_length);
    return all;
  }();
  return forms;
}

/// Returns the values that make `form` into `text`, if there are any.
std::optional<std::vector<std::string>> values_in(std::string_view text, std::string_view form) {
  if (form.find("{}") == std::string_view::npos)
    return text == form ? std::optional(std::vector<std::string>()) : std::nullopt;
  const std::string_view head = form.substr(0, form.find("{}"));
  const std::string_view tail = form.substr(form.rfind("{}") + 2);
  if (text.size() < head.size() + tail.size() || !text.starts_with(head) || !text.ends_with(tail)) return std::nullopt;
  text = text.substr(head.size(), text.size() - head.size() - tail.size());
  form = form.substr(head.size() + 2, form.size() - head.size() - tail.size() - 2);

  std::vector<std::string> values;
  while (!form.empty()) {
    const std::string_view between = form.substr(0, form.find("{}"));
    const std::size_t at = text.find(between);
    if (at == std::string_view::npos) return std::nullopt;
    values.emplace_back(text.substr(0, at));
    text.remove_prefix(at + between.size());
    form.remove_prefix(between.size() + 2);
  }
  values.emplace_back(text);
  return values;
}

Message recognise(const std::string& english);

/// Finds the one form that the whole text has. Without one, the text stays verbatim.
Message recognise_whole(const std::string& english) {
  // A form as short as "{} to {}" would also fit long sentences that have nothing to do with it.
  constexpr std::size_t short_form = 12;
  constexpr std::size_t long_sentence = 40;
  for (const OldForm& old : old_forms()) {
    if (old.form.size() < short_form && english.size() > long_sentence) continue;
    const auto values = values_in(english, old.form);
    if (!values) continue;
    std::vector<Message> arguments;
    for (const std::string& value : *values) {
      const bool is_nested = old.nested.contains(arguments.size()) && value.size() < english.size();
      arguments.push_back(is_nested ? recognise(value) : Message::verbatim(value));
    }
    return Message::from_parts(std::string(old.code), arguments);
  }
  return Message::verbatim(english);
}

/// A text may also be several messages with semicolons between them.
Message recognise(const std::string& english) {
  if (Message whole = recognise_whole(english); !whole.code().empty()) return whole;
  constexpr std::string_view semicolon = "; ";
  for (std::size_t at = english.find(semicolon); at != std::string::npos; at = english.find(semicolon, at + 1)) {
    if (const Message first = recognise_whole(english.substr(0, at)); !first.code().empty())
      return clauses({first, recognise(english.substr(at + semicolon.size()))});
  }
  return Message::verbatim(english);
}

}  // namespace

nlohmann::ordered_json coded_form(const Message& message) {
  if (message.code().empty()) return message.english();
  nlohmann::ordered_json arguments = nlohmann::ordered_json::array();
  for (const Message& argument : message.arguments()) arguments.push_back(coded_form(argument));
  return {{"code", message.code()}, {"arguments", arguments}};
}

Message from_coded_form(const nlohmann::ordered_json& form) {
  if (form.is_string()) return Message::verbatim(form.get<std::string>());
  if (!form.contains("code") || !form.contains("arguments") || !form["code"].is_string()) return {};
  const auto code = form["code"].get<std::string>();
  if (find_wording(code) == nullptr) return {};
  std::vector<Message> arguments;
  for (const auto& argument : form["arguments"]) {
    arguments.push_back(from_coded_form(argument));
    if (arguments.back().empty() && !argument.is_string()) return {};
  }
  return Message::from_parts(code, arguments);
}

std::string stored_form(const Message& message) {
  if (message.empty()) return {};
  return coded_form(message).dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

Message read_stored_message(const std::string& stored, const std::string& english) {
  if (english.empty()) return {};
  if (stored.empty()) return recognise(english);
  const Message message = from_coded_form(nlohmann::ordered_json::parse(stored, nullptr, false));
  return message.empty() ? Message::verbatim(english) : message;
}

}  // namespace oledqc
