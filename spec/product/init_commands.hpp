#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "base/quantity.hpp"
#include "spec/product/controller.hpp"

namespace oledqc {

using Bytes = std::vector<std::uint8_t>;

/// What decides which pixel shows which bit of the RAM. Each default is the value after a reset.
struct ScanOrder {
  bool is_mirrored = false;
  bool is_backwards = false;
  std::uint8_t com_pins = 0x12;
  int offset = 0;
  int start_line = 0;

  bool operator==(const ScanOrder&) const = default;
};

/// The commands with which a profile sets up its controller, and the facts about them that the station needs.
struct InitCommands {
  Bytes bytes;
  ControllerChip chip = ControllerChip::ssd1306;
  int scanned_rows = 0;
  ScanOrder order;
  std::uint8_t pump = 0;   ///< The argument of Command::charge_pump, which on some controllers also sets the voltage.
  std::uint8_t clock = 0;  ///< The argument of Command::clock.
  Duration scan_period{};  ///< This holds for a typical oscillator, and chips differ by 10 %.

  bool pump_is_on() const { return traits_of(chip).pump && (pump & traits_of(chip).pump->enable_bit) != 0; }

  /// Gives the bytes as a profile writes them.
  std::string text() const;

  /// Returns these commands with `command` in place of any of the `replaced` kinds. It comes last if there was none.
  InitCommands with(const Bytes& command, std::initializer_list<Command> replaced) const;

  /// The argument of Command::clock that keeps the divider, and has another of the oscillator's settings.
  std::uint8_t clock_with(int oscillator) const;

  /// The scan period that clock_with(oscillator) gives.
  Duration scan_period_with(int oscillator) const;
};

/// Reads hex bytes such as "AE D5 80". Throws InputError for a byte that is no command, a command that
/// lacks its arguments, and a command that only the test sequence may send.
InitCommands parse_init_commands(std::string_view hex, ControllerChip chip = ControllerChip::ssd1306);

}  // namespace oledqc
