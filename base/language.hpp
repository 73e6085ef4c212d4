#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/message.hpp"
#include "base/names.hpp"

namespace oledqc {

/// Reads a language's tag, which may have a region, as in zh-CN. Throws InputError.
Language parse_language(std::string_view tag);

/// Words a document in one language.
class Translator {
 public:
  explicit Translator(Language language = Language::en, Medium medium = Medium::terminal)
      : language_(language), medium_(medium) {}

  Language language() const { return language_; }

  /// Translates a title, a term or a document's own sentence, by base/labels/. It has a `{}` for each value, and the
  /// values are left as they are.
  template <class... Values>
  std::string operator()(std::string_view english, const Values&... values) const {
    return fill(english, {fmt::to_string(values)...});
  }
  /// Words a message.
  std::string operator()(const Message& message) const;

  /// The labels and the messages' codes that were asked for and have no translation.
  const std::set<std::string>& missing() const { return missing_; }

 private:
  std::string fill(std::string_view english, const std::vector<std::string>& values) const;
  void note_if_missing(const Message& message) const;

  Language language_;
  Medium medium_;
  mutable std::set<std::string> missing_;
};

}  // namespace oledqc
