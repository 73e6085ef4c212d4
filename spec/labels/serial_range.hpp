#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace oledqc {

/// Serials that differ only in one decimal number, which counts up. A lone serial is a range of one.
class SerialRange {
 public:
  /// Returns nothing if the ends differ in more than that number, or the last comes before the first.
  static std::optional<SerialRange> between(const std::string& first, const std::string& last);
  /// Reads "FIRST..LAST", "FIRST~LAST", or one serial. A hyphen makes a range only of ends like A0001-A0810. Throws
  /// InputError.
  static SerialRange parse(const std::string& text);

  const std::string& first() const { return first_; }
  const std::string& last() const { return last_; }
  std::string text() const { return size() == 1 ? first_ : first_ + ".." + last_; }
  std::int64_t size() const { return high_ - low_ + 1; }
  /// The key of every serial in the range starts with this.
  const std::string& stem() const { return stem_; }

  bool holds_key(const std::string& key) const;
  /// The index counts from 0.
  std::string key_at(std::int64_t index) const;

 private:
  std::string first_, last_, stem_, tail_;
  std::int64_t low_ = 0;
  std::int64_t high_ = 0;
  std::size_t least_digits_ = 0;  ///< A lone serial has none, since it is all stem.
};

using SerialList = std::vector<SerialRange>;

/// Adds a range. One that goes on from the last becomes a part of that.
void append(SerialList& list, const SerialRange& range);
std::int64_t serials_in(const SerialList& list);

/// Gives the texts of the first ranges.
std::vector<std::string> first_ranges(const SerialList& list, std::size_t most);

/// Leaves out each range that lies within another. Throws InputError if two overlap in part.
SerialList without_repeats(const SerialList& list);

/// Picks the serials that the list lacks. A module without a serial is on no list, and is not picked.
std::vector<std::string> unlisted_among(const std::vector<std::string>& serials, const SerialList& list);

/// Lists every stem that a range which holds this key may have.
std::vector<std::string> stems_of(const std::string& key);

}  // namespace oledqc
