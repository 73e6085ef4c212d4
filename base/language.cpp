#include "base/language.hpp"

#include "base/wordings.hpp"

namespace oledqc {

Language parse_language(std::string_view tag) {
  return parse_named<Language>(tag.substr(0, tag.find_first_of("-_")), "language");
}

std::string Translator::fill(std::string_view english, const std::vector<std::string>& values) const {
  std::string_view form = english;
  if (language_ != Language::en && !english.empty()) {
    const auto found = chinese_labels().find(english);
    if (found == chinese_labels().end()) {
      missing_.emplace(english);
    } else {
      form = found->second;
    }
  }
  if (values.empty()) return std::string(form);
  return fill_form(form, [&](const Placeholder& place) {
    const std::string& value = values.at(place.index);
    const auto label = place.is_translated ? chinese_labels().find(value) : chinese_labels().end();
    return label == chinese_labels().end() ? value : label->second;
  });
}

void Translator::note_if_missing(const Message& message) const {
  if (message.code().empty()) return;
  const Wording* wording = find_wording(message.code());
  if (wording == nullptr || wording->chinese.empty()) missing_.insert(message.code());
  for (const Message& argument : message.arguments()) note_if_missing(argument);
}

std::string Translator::operator()(const Message& message) const {
  if (language_ != Language::en) note_if_missing(message);
  return message.in(language_, medium_);
}

}  // namespace oledqc
