#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/names.hpp"

// These functions look words up in words.toml.
namespace oledqc {

/// Splits a text into folded words and single Simplified Chinese characters, since Chinese has no spaces.
std::vector<std::string> atoms_of(std::string_view text);

/// Makes a word comparable with those of the vocabulary. A text of symbols alone keeps them.
std::string word_key(std::string_view text);

/// Lists the keys by which a title may be known: all of it, what is outside and inside its brackets, and each of its
/// languages. Each also comes without a number at its end.
std::vector<std::string> title_keys(std::string_view title);

enum class TitleKind {
  first_serial,
  serial,
  weak_serial,
  defects,
  result,
  passed,
  function,
  critical,
  major,
  minor,
  opinion,
  inspector,
  date,
  lot,
  batch,
  setting,
  number,
  part,
  appraiser,
  value,
  trial,
  range_start,
  range_end
};
constexpr auto words(TitleKind) {
  return std::array{"first_serial", "serial",   "weak_serial", "defects",     "result",   "passed",
                    "function",     "critical", "major",       "minor",       "opinion",  "inspector",
                    "date",         "lot",      "batch",       "setting",     "number",   "part",
                    "appraiser",    "value",    "trial",       "range_start", "range_end"};
}
bool is_title_key(const std::string& key, TitleKind kind);
bool is_title(std::string_view title, TitleKind kind);

enum class WordKind {
  none,
  pass,
  fail,
  short_pass,
  short_fail,
  unsure,
  yes,
  no,
  tick,
  two_edged,
  cross,
  critical,
  major,
  minor,
  total,
  summary,
  footer,
  negation,
  filler,
  name
};
constexpr auto words(WordKind) {
  return std::array{"none",  "pass",    "fail",      "short_pass", "short_fail", "unsure", "yes",
                    "no",    "tick",    "two_edged", "cross",      "critical",   "major",  "minor",
                    "total", "summary", "footer",    "negation",   "filler",     "name"};
}
bool is_word(const std::string& key, WordKind kind);

/// Each pair is the key of a word, and the code or the measurement that it stands for.
using Meanings = std::vector<std::pair<std::string, std::string>>;
const Meanings& defect_words();
const Meanings& reading_words();

}  // namespace oledqc
