#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "base/quantity.hpp"

namespace oledqc {

using Bytes = std::vector<std::uint8_t>;

/// A profile's SSD1306 set-up, and the facts about it that the station needs.
struct InitCommands {
  Bytes bytes;
  int scanned_rows = 64;
  std::uint8_t pump = 0x10;   ///< The argument of 8D, which on some controllers also chooses the voltage.
  std::uint8_t clock = 0x80;  ///< The argument of D5.
  Duration scan_period{};     ///< With a typical oscillator; chips differ by 10 %.

  bool pump_is_on() const { return (pump & 0x04U) != 0; }

  /// The argument of D5 with another of the oscillator's 16 settings, and the scan period that it gives.
  std::uint8_t clock_with(int oscillator) const { return static_cast<std::uint8_t>(oscillator * 16 + clock % 16); }
  Duration scan_period_with(int oscillator) const;
};

/// Reads hex bytes such as "AE D5 80". Throws InputError for a byte that is no command, a command that
/// lacks its arguments, and one that the test sequence must stay in charge of.
InitCommands parse_init_commands(std::string_view hex);

}  // namespace oledqc
