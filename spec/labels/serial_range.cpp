#include "spec/labels/serial_range.hpp"

#include <span>
#include <unordered_map>

#include "spec/labels/identity.hpp"

namespace oledqc {
namespace {

constexpr const char* decimal_digits = "0123456789";
constexpr std::size_t most_counter_digits = 15;

std::string digits_from(const std::string& key, std::size_t start) {
  return key.substr(start, key.find_first_not_of(decimal_digits, start) - start);
}

/// Many serials have hyphens, so only two halves with the same letters in front are the ends of a range.
std::optional<SerialRange> hyphenated_range(const std::string& serial) {
  const std::size_t middle = serial.size() / 2;
  if (serial.size() % 2 == 0 || serial[middle] != '-' || std::isalpha(static_cast<unsigned char>(serial[0])) == 0)
    return std::nullopt;
  const auto range = SerialRange::between(std::string(trimmed(serial.substr(0, middle))),
                                          std::string(trimmed(serial.substr(middle + 1))));
  if (range && range->size() == 1) return std::nullopt;
  return range;
}

/// Finds the ranges of a list that hold a key.
class RangeIndex {
 public:
  explicit RangeIndex(const SerialList& list) {
    for (const SerialRange& range : list) by_stem_.emplace(range.stem(), &range);
  }

  std::vector<const SerialRange*> holders_of(const std::string& key) const {
    std::vector<const SerialRange*> holders;
    for (const std::string& stem : stems_of(key)) {
      for (auto [entry, end] = by_stem_.equal_range(stem); entry != end; ++entry) {
        if (entry->second->holds_key(key)) holders.push_back(entry->second);
      }
    }
    return holders;
  }

 private:
  std::unordered_multimap<std::string, const SerialRange*> by_stem_;
};

bool lies_within(const SerialRange& inner, const SerialRange& outer) {
  return outer.holds_key(inner.key_at(0)) && outer.holds_key(inner.key_at(inner.size() - 1));
}

}  // namespace

std::optional<SerialRange> SerialRange::between(const std::string& first, const std::string& last) {
  SerialRange range;
  range.first_ = first;
  range.last_ = last;
  const std::string from = range.stem_ = serial_key(first);
  const std::string to = serial_key(last);
  if (from == to) return range;
  std::size_t start = std::ranges::mismatch(from, to).in1 - from.begin();
  // A number that grows longer, as from 1 to 810, has no digit in common.
  if (from.size() != to.size()) start = from.substr(0, start).find_last_not_of(decimal_digits) + 1;
  const std::string low = digits_from(from, start);
  const std::string high = digits_from(to, start);
  range.tail_ = from.substr(start + low.size());
  const bool is_padded_unevenly =
      low.size() != high.size() && ((low.size() > 1 && low.starts_with('0')) || high.starts_with('0'));
  if (low.empty() || high.empty() || std::max(low.size(), high.size()) > most_counter_digits || is_padded_unevenly ||
      range.tail_ != to.substr(start + high.size()))
    return std::nullopt;
  range.stem_.resize(start);
  range.least_digits_ = low.size();
  range.low_ = std::stoll(low);
  range.high_ = std::stoll(high);
  if (range.high_ < range.low_) return std::nullopt;
  return range;
}

SerialRange SerialRange::parse(const std::string& text) {
  for (const std::string_view separator : {"...", "..", "…", "~", "～"}) {
    const std::size_t at = text.find(separator);
    if (at == std::string::npos) continue;
    const std::string first = serial_in(text.substr(0, at));
    const std::string last = serial_in(text.substr(at + separator.size()));
    if (const auto range = between(first, last)) return *range;
    throw InputError(between(last, first) ? Message("range_is_reversed", in_quotes(text))
                                          : Message("range_ends_differ", in_quotes(first), in_quotes(last)));
  }
  const std::string serial = serial_in(text);
  return hyphenated_range(serial).value_or(between(serial, serial).value());
}

bool SerialRange::holds_key(const std::string& key) const {
  if (least_digits_ == 0 || !key.starts_with(stem_)) return key == stem_;
  const std::string digits = digits_from(key, stem_.size());
  if (digits.empty() || digits.size() > most_counter_digits) return false;
  const std::int64_t number = std::stoll(digits);
  return number >= low_ && number <= high_ && key == key_at(number - low_);
}

std::string SerialRange::key_at(std::int64_t index) const {
  return least_digits_ == 0 ? stem_ : fmt::format("{}{:0{}}{}", stem_, low_ + index, least_digits_, tail_);
}

void append(SerialList& list, const SerialRange& range) {
  if (!list.empty()) {
    const SerialRange& before = list.back();
    const auto both = SerialRange::between(before.first(), range.last());
    if (both && both->size() == before.size() + range.size() &&
        both->key_at(before.size() - 1) == before.key_at(before.size() - 1) &&
        both->key_at(before.size()) == range.key_at(0)) {
      list.back() = *both;
      return;
    }
  }
  list.push_back(range);
}

std::int64_t serials_in(const SerialList& list) {
  std::int64_t serials = 0;
  for (const SerialRange& range : list) serials += range.size();
  return serials;
}

std::vector<std::string> first_ranges(const SerialList& list, std::size_t most) {
  std::vector<std::string> texts;
  std::ranges::transform(std::span(list).first(std::min(list.size(), most)), std::back_inserter(texts),
                         &SerialRange::text);
  return texts;
}

SerialList without_repeats(const SerialList& list) {
  const RangeIndex index(list);
  SerialList kept;
  for (const SerialRange& range : list) {
    bool is_repeat = false;
    for (const SerialRange* other : index.holders_of(range.key_at(0))) {
      if (!lies_within(range, *other) && !lies_within(*other, range))
        throw InputError(Message("ranges_overlap", in_quotes(other->text()), in_quotes(range.text())));
      is_repeat = is_repeat || other->size() > range.size() || (other->size() == range.size() && other < &range);
    }
    if (!is_repeat) kept.push_back(range);
  }
  return kept;
}

std::vector<std::string> unlisted_among(const std::vector<std::string>& serials, const SerialList& list) {
  const RangeIndex index(list);
  std::vector<std::string> unlisted;
  std::ranges::copy_if(serials, std::back_inserter(unlisted), [&](const std::string& serial) {
    return !serial.starts_with('#') && index.holders_of(serial_key(serial)).empty();
  });
  return unlisted;
}

std::vector<std::string> stems_of(const std::string& key) {
  std::vector<std::string> stems{key};
  for (std::size_t at = 0; (at = key.find_first_of(decimal_digits, at)) != std::string::npos; ++at)
    stems.push_back(key.substr(0, at));
  return stems;
}

}  // namespace oledqc
