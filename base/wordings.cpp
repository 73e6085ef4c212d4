#include "base/wordings.hpp"

#include <algorithm>
#include <array>

#include "base/toml_reader.hpp"

namespace oledqc {
namespace {

enum class Key { en, zh, page_en, page_zh, formerly };

/// One line of a file in base/messages/. Only `formerly` has more than one text.
struct WordingLine {
  const char* code;
  Key key;
  std::array<const char*, 4> texts;
};

constexpr WordingLine wording_lines[]{
#include "messages.inc"
};

}  // namespace

const std::string& Wording::form(Language language, Medium medium) const {
  if (medium == Medium::page && !english_on_page.empty())
    return language == Language::zh ? chinese_on_page : english_on_page;
  return language == Language::zh && !chinese.empty() ? chinese : english;
}

bool Wording::has_words() const {
  return std::ranges::any_of(english, [](unsigned char c) { return std::isalpha(c) != 0; });
}

const Wordings& all_wordings() {
  static const Wordings wordings = [] {
    Wordings read;
    for (const auto& [code, key, texts] : wording_lines) {
      Wording& wording = read[code];
      if (key == Key::formerly) {
        wording.formerly.assign(texts.begin(), std::ranges::find(texts, nullptr));
      } else {
        const std::array forms{&wording.english, &wording.chinese, &wording.english_on_page, &wording.chinese_on_page};
        *forms.at(static_cast<std::size_t>(key)) = texts.front();
      }
    }
    return read;
  }();
  return wordings;
}

const Wording* find_wording(std::string_view code) {
  const auto found = all_wordings().find(code);
  return found == all_wordings().end() ? nullptr : &found->second;
}

const std::map<std::string, std::string, std::less<>>& chinese_labels() {
  static const auto labels = [] {
    const std::vector<std::string> files{
#include "labels.inc"
    };
    std::map<std::string, std::string, std::less<>> read;
    for (const std::string& text : files) {
      const TomlTable table = TomlTable::parse(text, "the Chinese labels");
      for (const std::string& english : table.keys()) read[english] = table.text(english);
    }
    return read;
  }();
  return labels;
}

std::string fill_form(std::string_view form, const std::function<std::string(const Placeholder&)>& value_of) {
  std::string text;
  std::size_t next = 0;
  for (std::size_t open = form.find('{'); open != std::string_view::npos; open = form.find('{')) {
    const std::size_t close = form.find('}', open);
    const std::string_view inside = form.substr(open + 1, close - open - 1);
    text += form.substr(0, open);
    text += value_of({.index = inside.empty() ? next++ : static_cast<std::size_t>(inside.front() - '0'),
                      .is_translated = inside.ends_with('*')});
    form.remove_prefix(close + 1);
  }
  return text += form;
}

}  // namespace oledqc
