#include "station/workflows/import/vocabulary.hpp"

#include <map>
#include <unordered_set>

#include "base/toml_reader.hpp"

namespace oledqc {
namespace {

const TomlTable& word_lists() {
  static const TomlTable lists = TomlTable::parse(
      std::vector<std::string>{
#include "sheet_words.inc"
      }
          .front(),
      "words.toml");
  return lists;
}

std::string simplified(std::string_view character) {
  static const std::map<std::string, std::string, std::less<>> forms = [] {
    std::map<std::string, std::string, std::less<>> all;
    for (const std::string& pair : word_lists().table("characters").texts("simplified"))
      all.emplace(characters_of(pair).at(0), characters_of(pair).at(1));
    return all;
  }();
  const auto found = forms.find(character);
  return found == forms.end() ? std::string(character) : found->second;
}

/// Chinese characters take three bytes or more in UTF-8, and the letters of Europe fewer.
bool is_chinese(std::string_view atom) { return character_length(atom) >= 3; }

using KeySet = std::unordered_set<std::string>;

/// Gives the keys of a list that may be absent, after the empty one if `may_be_left_out`.
std::vector<std::string> keys_in(const TomlTable& table, const std::string& list, bool may_be_left_out = false) {
  std::vector<std::string> keys(may_be_left_out ? 1 : 0);
  for (const std::string& word : table.has(list) ? table.texts(list) : std::vector<std::string>())
    keys.push_back(word_key(word));
  return keys;
}

struct TitleForms {
  KeySet words;
  std::vector<std::string> before, after;

  bool have(const std::string& key) const {
    for (const std::string& start : before) {
      if (!key.starts_with(start)) continue;
      const auto ends_it = [&](const std::string& end) {
        return key.size() > start.size() + end.size() && key.ends_with(end) &&
               words.contains(key.substr(start.size(), key.size() - start.size() - end.size()));
      };
      if (std::ranges::any_of(after, ends_it)) return true;
    }
    return false;
  }
};

Meanings meanings_in(const std::string& name) {
  const TomlTable table = word_lists().table(name);
  Meanings meanings;
  for (const std::string& meaning : table.keys()) {
    for (const std::string& key : keys_in(table, meaning)) meanings.emplace_back(key, meaning);
  }
  return meanings;
}

void add_keys_of(std::string_view text, std::vector<std::string>& keys) {
  std::array<std::string, 2> by_language;
  for (const std::string& atom : atoms_of(text)) by_language.at(is_chinese(atom) ? 0 : 1) += atom;
  for (const std::string& key : {word_key(text), by_language[0], by_language[1]}) {
    for (const std::string& form : {key, key.substr(0, key.find_last_not_of("0123456789") + 1)}) {
      if (!form.empty() && std::ranges::count(keys, form) == 0) keys.push_back(form);
    }
  }
}

}  // namespace

std::vector<std::string> atoms_of(std::string_view text) {
  std::vector<std::string> atoms;
  for (const std::string& word : folded_words(text)) {
    bool starts_atom = true;
    for (const std::string_view character : characters_of(word)) {
      if (starts_atom || is_chinese(character)) atoms.emplace_back();
      starts_atom = is_chinese(character);
      atoms.back() += starts_atom ? simplified(character) : std::string(character);
    }
  }
  return atoms;
}

std::string word_key(std::string_view text) {
  const std::string key = joined(atoms_of(text), "");
  return key.empty() ? with_each_replaced(folded(text), " ", "") : key;
}

std::vector<std::string> title_keys(std::string_view title) {
  constexpr std::size_t longest_title_bytes = 120;
  if (title.size() > longest_title_bytes) return {};
  const std::string text = folded(title);
  const std::size_t open = text.find_first_of("([");
  std::vector<std::string> keys{word_key(text)};
  add_keys_of(text.substr(0, open), keys);
  if (open != std::string::npos) add_keys_of(text.substr(open + 1), keys);
  return keys;
}

bool is_title_key(const std::string& key, TitleKind kind) {
  static const std::vector<TitleForms> forms = [] {
    std::vector<TitleForms> all;
    for (const char* name : words(TitleKind{})) {
      const TomlTable table = word_lists().table("titles").table(name);
      const std::vector<std::string> keys = keys_in(table, "words");
      all.push_back({{keys.begin(), keys.end()}, keys_in(table, "before", true), keys_in(table, "after", true)});
    }
    return all;
  }();
  return forms.at(static_cast<std::size_t>(kind)).have(key);
}

bool is_title(std::string_view title, TitleKind kind) {
  return std::ranges::any_of(title_keys(title), [&](const std::string& key) { return is_title_key(key, kind); });
}

bool is_word(const std::string& key, WordKind kind) {
  static const std::vector<KeySet> sets = [] {
    std::vector<KeySet> all;
    for (const char* name : words(WordKind{})) {
      const std::vector<std::string> keys = keys_in(word_lists().table("values"), name);
      all.emplace_back(keys.begin(), keys.end());
    }
    return all;
  }();
  return sets.at(static_cast<std::size_t>(kind)).contains(key);
}

const Meanings& defect_words() {
  static const Meanings meanings = meanings_in("defects");
  return meanings;
}

const Meanings& reading_words() {
  static const Meanings meanings = meanings_in("readings");
  return meanings;
}

}  // namespace oledqc
