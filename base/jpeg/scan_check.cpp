#include "base/jpeg/scan_check.hpp"

#include <algorithm>
#include <optional>

namespace oledqc {
namespace {

/// This reads the bits between two markers. Past them it gives zeros, and remembers that it ran out.
class ScanBits {
 public:
  explicit ScanBits(std::span<const std::uint8_t> scan) : rest_(scan) {}

  unsigned next() {
    if (left_ == 0) {
      const std::optional<std::uint8_t> byte = next_byte();
      ran_out_ |= !byte;
      byte_ = byte.value_or(0);
      left_ = 8;
    }
    return (byte_ >> --left_) & 1U;
  }

  void skip(unsigned count) {
    for (; count > left_; --count) next();
    left_ -= count;
  }

  /// Goes past the next marker, and returns whether the bits before it were padding.
  bool finish_run() {
    const unsigned unread = (1U << left_) - 1;
    // The standard fills the last byte with ones. An encoder that pads with zeros may begin within that byte.
    const bool has_ones = (byte_ & unread) == unread;
    bool has_only_zeros = (byte_ & unread) == 0;
    while (const auto byte = next_byte()) has_only_zeros &= *byte == 0;
    rest_ = rest_.subspan(std::min(rest_.size(), escapes() + 1));
    left_ = 0;
    return !ran_out_ && (has_ones || has_only_zeros);
  }

 private:
  static constexpr std::uint8_t escape = 0xFF;

  std::size_t escapes() const {
    return std::ranges::find_if(rest_, [](std::uint8_t byte) { return byte != escape; }) - rest_.begin();
  }

  /// An escape followed by zero is data. Followed by anything else, it is a marker.
  std::optional<std::uint8_t> next_byte() {
    const std::size_t count = escapes();
    if (count == rest_.size() || (count > 0 && rest_[count] != 0)) return {};
    const std::uint8_t byte = rest_.front();
    rest_ = rest_.subspan(count + 1);
    return byte;
  }

  std::span<const std::uint8_t> rest_;
  unsigned byte_ = 0;
  unsigned left_ = 0;
  bool ran_out_ = false;
};

std::optional<unsigned> next_symbol(ScanBits& bits, const HuffmanTable& table) {
  unsigned place_among_its_length = 0;
  unsigned shorter_codes = 0;
  for (const unsigned count : table.codes_of_length) {
    place_among_its_length = 2 * place_among_its_length + bits.next();
    if (place_among_its_length < count) return table.symbols.at(shorter_codes + place_among_its_length);
    place_among_its_length -= count;
    shorter_codes += count;
  }
  return {};
}

/// Returns false if the bits are no block.
bool skip_block(ScanBits& bits, const ScanLayout::Block& block) {
  constexpr unsigned coefficients = 64;
  constexpr unsigned end_of_block = 0;
  const auto dc_bits = next_symbol(bits, block.dc);
  if (!dc_bits) return false;
  bits.skip(*dc_bits);
  unsigned read = 1;
  while (read < coefficients) {
    const auto symbol = next_symbol(bits, block.ac);
    if (!symbol) return false;
    if (*symbol == end_of_block) return true;
    // A symbol's upper half counts the zeros before a coefficient, and its lower half that coefficient's bits.
    read += *symbol / 16 + 1;
    bits.skip(*symbol % 16);
  }
  return read == coefficients;
}

}  // namespace

bool ends_cleanly(std::span<const std::uint8_t> scan, const ScanLayout& layout) {
  ScanBits bits(scan);
  for (unsigned unit = 1; unit <= layout.units; ++unit) {
    for (const ScanLayout::Block& block : layout.blocks) {
      if (!skip_block(bits, block)) return false;
    }
    const bool ends_run = unit == layout.units || (layout.restart_interval != 0 && unit % layout.restart_interval == 0);
    if (ends_run && !bits.finish_run()) return false;
  }
  return true;
}

}  // namespace oledqc
