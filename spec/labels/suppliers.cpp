#include "spec/labels/suppliers.hpp"

#include <algorithm>
#include <numeric>

#include "base/text.hpp"

namespace oledqc {
namespace {

std::string supplier_key(const std::string& name) {
  const std::string key = joined(folded_words(name), "");
  return key.empty() ? name : key;
}

/// Gives the name's words, without the legal form at its end.
std::vector<std::string> trading_name(const std::string& name) {
  constexpr auto legal_words = std::to_array<std::string_view>(
      {"CO", "COMPANY", "LTD", "LIMITED", "COLTD", "INC", "INCORPORATED", "CORP", "CORPORATION", "LLC", "PLC", "GMBH",
       "AG", "KG",      "SA",  "BV",      "PTE",   "PTY", "PVT",          "SDN",  "BHD",         "KK",  "SRL", "AND"});
  constexpr auto legal_endings =
      std::to_array<std::string_view>({"股份有限公司", "有限责任公司", "有限責任公司", "有限公司", "公司", "株式会社"});
  std::vector<std::string> words = folded_words(name);
  while (words.size() > 1 && std::ranges::count(legal_words, words.back()) != 0) words.pop_back();
  for (const std::string_view ending : legal_endings) {
    if (words.empty() || !words.back().ends_with(ending) || (words.size() == 1 && words.back() == ending)) continue;
    words.back().resize(words.back().size() - ending.size());
    break;
  }
  return words;
}

/// Counts the characters that must be added, dropped, changed, or swapped with their neighbour.
std::size_t slips_between(const std::vector<std::string_view>& one, const std::vector<std::string_view>& other) {
  std::vector slips(one.size() + 1, std::vector<std::size_t>(other.size() + 1));
  std::iota(slips[0].begin(), slips[0].end(), 0);
  for (std::size_t i = 1; i <= one.size(); ++i) {
    slips[i][0] = i;
    for (std::size_t j = 1; j <= other.size(); ++j) {
      slips[i][j] = std::min(
          {slips[i - 1][j] + 1, slips[i][j - 1] + 1, slips[i - 1][j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1])
        slips[i][j] = std::min(slips[i][j], slips[i - 2][j - 2] + 1);
    }
  }
  return slips.back().back();
}

/// "Supplier A" and "Supplier B" were told apart on purpose.
bool are_enumerated(const std::vector<std::string>& one, const std::vector<std::string>& other) {
  const auto is_counter = [](const std::string& word) { return word.size() == 1 || is_all_digits(word); };
  return one.size() > 1 && one.size() == other.size() && is_counter(one.back()) && is_counter(other.back()) &&
         one.back() != other.back();
}

/// A longer name has room for more slips. Lengths are in bytes, since a Chinese character says as much as three
/// letters.
bool is_slip_of(const std::string& one, const std::string& other) {
  constexpr std::size_t bytes_for_one_slip = 4;
  constexpr std::size_t bytes_for_two_slips = 8;
  const std::size_t bytes = std::max(one.size(), other.size());
  const std::size_t allowed = bytes >= bytes_for_two_slips && is_ascii(one) ? 2 : 1;
  return bytes >= bytes_for_one_slip && slips_between(characters_of(one), characters_of(other)) <= allowed;
}

/// "Shenzhen Brightway Electronics" holds "Brightway", also with a slip in it.
bool holds_name(const std::vector<std::string>& words, const std::string& name) {
  constexpr std::size_t fewest_bytes = 4;
  constexpr std::size_t fewest_bytes_with_slip = 7;
  const auto is_that_name = [&](const std::string& word) {
    return word == name || (name.size() >= fewest_bytes_with_slip && is_slip_of(word, name));
  };
  return (name.size() > 2 && std::ranges::any_of(words, is_that_name)) ||
         (name.size() >= fewest_bytes && joined(words, "").find(name) != std::string::npos);
}

}  // namespace

void Suppliers::add(const std::string& name) {
  if (!name.empty()) spellings_.try_emplace(supplier_key(name), name);
}

void Suppliers::merge(const std::string& name, const std::string& into) {
  add(into);
  add(name);
  merged_into_.erase(supplier_key(name));
  // Two benches may have merged the same names in opposite ways.
  if (name_of(into) != name_of(name)) merged_into_[supplier_key(name)] = supplier_key(into);
}

void Suppliers::part(const std::string& name) {
  merged_into_.erase(supplier_key(name));
  parted_.insert(supplier_key(name));
}

bool Suppliers::is_parted(const std::string& spelling) const { return parted_.contains(supplier_key(spelling)); }

bool names_no_supplier(const std::string& name) {
  constexpr auto placeholders =
      std::to_array<std::string_view>({"", "NA", "NONE", "UNKNOWN", "TBD", "无", "無", "未知"});
  return std::ranges::count(placeholders, joined(folded_words(name), "")) != 0;
}

std::string Suppliers::name_of(const std::string& spelling) const {
  std::string key = supplier_key(spelling);
  while (merged_into_.contains(key)) key = merged_into_.at(key);
  return spellings_.contains(key) ? spellings_.at(key) : spelling;
}

bool Suppliers::knows(const std::string& spelling) const { return spellings_.contains(supplier_key(spelling)); }
bool Suppliers::is_merged(const std::string& spelling) const { return merged_into_.contains(supplier_key(spelling)); }

std::map<std::string, std::vector<std::string>> Suppliers::all() const {
  std::map<std::string, std::vector<std::string>> suppliers;
  for (const auto& [key, spelling] : spellings_) {
    std::vector<std::string>& other_names = suppliers[name_of(spelling)];
    if (merged_into_.contains(key)) other_names.push_back(spelling);
  }
  return suppliers;
}

Likeness likeness_of(const std::string& one, const std::string& other) {
  const std::vector<std::string> one_words = trading_name(one);
  const std::vector<std::string> other_words = trading_name(other);
  const std::string first = joined(one_words, "");
  const std::string second = joined(other_words, "");
  if (first.empty() || second.empty() || are_enumerated(one_words, other_words)) return Likeness::none;
  if (first == second) return Likeness::same_but_legal_form;
  const bool is_close = is_slip_of(first, second) || holds_name(one_words, second) || holds_name(other_words, first);
  return is_close ? Likeness::close : Likeness::none;
}

}  // namespace oledqc
