#include "base/message.hpp"

#include <algorithm>

#include "base/wordings.hpp"

namespace oledqc {
namespace {

template <class Join>
Message joined_by(const std::vector<Message>& messages, const Join& join) {
  Message whole;
  for (const Message& part : messages) {
    if (!part.empty()) whole = whole.empty() ? part : join(whole, part);
  }
  return whole;
}

}  // namespace

Message Message::verbatim(std::string text) {
  Message message;
  message.text_ = std::move(text);
  return message;
}

Message Message::from_parts(std::string code, std::vector<Message> arguments) {
  Message message;
  message.code_ = std::move(code);
  message.arguments_ = std::move(arguments);
  return message;
}

bool Message::mentions(std::string_view code) const {
  return code_ == code ||
         std::ranges::any_of(arguments_, [&](const Message& argument) { return argument.mentions(code); });
}

std::string Message::in(Language language, Medium medium) const {
  if (code_.empty()) return text_;
  const Wording* wording = find_wording(code_);
  if (wording == nullptr) return code_;
  return fill_form(wording->form(language, medium), [&](const Placeholder& place) -> std::string {
    if (place.index >= arguments_.size()) return {};
    const Message& argument = arguments_[place.index];
    if (!place.is_translated || !argument.code_.empty()) return argument.in(language, medium);
    const auto label = chinese_labels().find(argument.text_);
    return label == chinese_labels().end() ? argument.text_ : label->second;
  });
}

bool Message::operator==(const Message& other) const = default;

Message clauses(const std::vector<Message>& messages) {
  return joined_by(messages, [](const Message& one, const Message& next) { return Message("clauses", one, next); });
}

Message listing(const std::vector<Message>& messages) {
  return joined_by(messages, [](const Message& one, const Message& next) { return Message("listing", one, next); });
}

Message sentences(const std::vector<Message>& messages) {
  return joined_by(messages, [](const Message& one, const Message& next) { return Message("sentences", one, next); });
}

}  // namespace oledqc
