#include "station/workflows/import/defect_names.hpp"

#include "base/language.hpp"
#include "spec/cosmetic/rules.hpp"
#include "station/workflows/import/vocabulary.hpp"

namespace oledqc {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// A comma between digits is the decimal mark of a size.
std::vector<std::string> entries_in(const std::string& cell) {
  std::string text = with_each_replaced(with_each_replaced(folded(cell), "、", ","), "×", "X");
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == ',' && i > 0 && is_digit(text[i - 1]) && is_digit(text[i + 1])) text[i] = '.';
    if (std::string_view(";+|\n\t").find(text[i]) != std::string_view::npos) text[i] = ',';
  }
  return split(lower_case(text), ',');
}

/// Finds where the size begins in "spot:0.2" or "spot 0.2 mm". A number without a colon or a unit is a count or a
/// place.
std::size_t start_of_size(const std::string& entry) {
  const std::size_t digit = entry.find_first_of("0123456789");
  if (digit == std::string::npos) return digit;
  const std::size_t colon = entry.find(':');
  if (colon < digit && entry.find_first_not_of(" .", colon + 1) == digit) return colon + 1;
  const bool is_length =
      trimmed(entry).ends_with("mm") && entry.find_first_not_of("0123456789.x* m", digit) == std::string::npos;
  const bool is_lower_bound = entry.find('>') != std::string::npos || entry.find("≥") != std::string::npos;
  return is_length && !is_lower_bound ? digit : std::string::npos;
}

}  // namespace

DefectNames::DefectNames(const Product& product) : product_(product) {
  const std::vector<std::string> all = codes();
  for (const auto& [key, code] : defect_words()) {
    if (std::ranges::count(all, code) != 0) codes_[key] = code;
  }
  for (const std::string& code : all) codes_[word_key(Translator(Language::zh)(code))] = code;
  for (const std::string& code : all) codes_[word_key(code)] = code;
}

std::vector<std::string> DefectNames::codes() const {
  std::vector<std::string> all(codes::of_the_bench.begin(), codes::of_the_bench.end());
  for (const auto& [code, defect_class] : product_.cosmetic.codes) all.push_back(code);
  all.emplace_back(codes::unspecified);
  return all;
}

std::string DefectNames::code_for(const std::string& key) const {
  for (const std::string_view plural : {"", "S", "ES"}) {
    const auto found = key.ends_with(plural) ? codes_.find(key.substr(0, key.size() - plural.size())) : codes_.end();
    if (found != codes_.end()) return found->second;
  }
  return {};
}

/// The longest known run of words is taken first, so that "dead pixel" is no dead panel.
DefectNames::Phrase DefectNames::read_phrase(const std::string& text) const {
  constexpr std::size_t most_atoms = 6;
  const std::vector<std::string> atoms = atoms_of(text);
  Phrase phrase;
  for (std::size_t first = 0, count = 0; first < atoms.size(); first += std::max<std::size_t>(count, 1)) {
    std::string key;
    for (count = std::min(most_atoms, atoms.size() - first); count > 0; --count) {
      key.clear();
      for (std::size_t i = first; i < first + count; ++i) key += atoms[i];
      if (!code_for(key).empty() || is_word(key, WordKind::fail)) break;
      if (is_word(key, WordKind::pass) && !is_word(key, WordKind::filler)) break;
    }
    if (count == 0) {
      const bool is_number = key.find_first_not_of("0123456789XM") == std::string::npos;
      phrase.has_negation |= is_word(key, WordKind::negation);
      phrase.has_other_words |= !is_word(key, WordKind::negation) && !is_word(key, WordKind::filler) && !is_number;
    } else if (std::string code = code_for(key); !code.empty()) {
      if (std::ranges::count(phrase.codes, code) == 0) phrase.codes.push_back(std::move(code));
    } else {
      (is_word(key, WordKind::fail) ? phrase.has_failure : phrase.has_pass) = true;
    }
  }
  return phrase;
}

void DefectNames::add_entry(const std::string& entry, Listed& listed) const {
  const std::size_t size_at = start_of_size(entry);
  Phrase phrase = read_phrase(entry.substr(0, size_at));
  const bool has_major = std::ranges::any_of(phrase.codes, [&](const std::string& code) { return is_major(code); });
  const bool names_any = !phrase.codes.empty() || phrase.has_failure;
  // "No scratch" names no defect, but "no current" may well do so.
  if (phrase.has_negation && names_any && !has_major && !phrase.has_other_words &&
      phrase.codes.size() + (phrase.has_failure ? 1 : 0) == 1 && is_word(atoms_of(entry).front(), WordKind::negation))
    return;
  if (!names_any || phrase.has_negation || phrase.has_pass || entry.find('?') != std::string::npos) {
    listed.is_understood = false;
    return;
  }
  if (phrase.codes.empty()) phrase.codes.emplace_back(codes::unspecified);
  // Unknown words beside a minor defect may tell of a worse one.
  if (phrase.has_other_words && !is_major(phrase.codes.front()) && !has_major) listed.is_understood = false;
  for (const std::string& code : phrase.codes) {
    const bool has_colon = size_at != std::string::npos && size_at > 0 && entry[size_at - 1] == ':';
    const auto table = product_.cosmetic.tables.find(code);
    const bool takes_size =
        size_at != std::string::npos && phrase.codes.size() == 1 && table != product_.cosmetic.tables.end() &&
        (table->second.goes_by_diameter() || entry.find_first_of("x*", size_at) != std::string::npos);
    listed.findings.push_back(
        has_colon || takes_size ? finding_text(parse_finding(code + ":" + entry.substr(size_at), product_)) : code);
  }
}

DefectNames::Listed DefectNames::listed_in(const std::string& cell) const {
  Listed listed;
  for (const std::string& entry : entries_in(cell)) {
    if (!trimmed(entry).empty()) add_entry(entry, listed);
  }
  return listed;
}

bool DefectNames::tells_of_failure(const std::string& text, bool only_major) const {
  const Phrase phrase = read_phrase(text);
  if (!only_major) return !phrase.codes.empty() || phrase.has_failure;
  return std::ranges::any_of(phrase.codes, [&](const std::string& code) { return is_major(code); });
}

bool DefectNames::reports_failure(const std::string& text) const {
  const Phrase phrase = read_phrase(text);
  return !phrase.has_negation && !phrase.has_pass &&
         (phrase.has_failure || std::ranges::count(phrase.codes, codes::no_display) != 0);
}

}  // namespace oledqc
