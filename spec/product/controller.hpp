#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/quantity.hpp"
#include "spec/product/connections.hpp"

// What the station must know about each display controller. The table is in controller.cpp.
// The simulator does not use it, so that a mistake here shows in the tests.

namespace oledqc {

enum class ControllerChip { ssd1306, sh1106, ssd1309, ssd1315 };
constexpr auto words(ControllerChip) { return std::array{"SSD1306", "SH1106", "SSD1309", "SSD1315"}; }

/// What a command does, whichever opcode a controller has for it.
enum class Command {
  column_low_nibble,
  column_high_nibble,
  addressing_mode,
  column_range,
  page_range,
  stop_scrolling,
  start_line,
  contrast,
  charge_pump,
  pump_voltage,
  segment_remap,
  vertical_scroll_area,
  show_ram,
  entire_display_on,
  normal_display,
  multiplex_ratio,
  reference_current,
  display_off,
  display_on,
  page,
  scan_forwards,
  scan_backwards,
  display_offset,
  clock,
  zoom,
  precharge,
  com_pins,
  vcomh_level,
  general_pin,
  command_lock,
  no_operation
};

struct CommandForm {
  Command command;
  std::uint8_t opcode;
  int opcode_count = 1;  ///< A command that carries a value in its low bits takes up this many opcodes.
  std::size_t arguments = 0;
  bool allowed_in_set_up = true;  ///< A profile's `init` may hold it.
};

struct ChargePump {
  std::uint8_t off, on;     ///< These are the usual arguments of Command::charge_pump.
  std::uint8_t enable_bit;  ///< Any argument with this bit runs the pump.
  Duration inrush;          ///< The pump fills its capacitors for this long, and its current is then no fault.
};

/// How the controller's pins are spoken to.
struct HostInterface {
  std::array<unsigned, words(Interface{}).size()> straps;  ///< BS2, BS1 and BS0 as a number, for each Interface.
  std::uint8_t i2c_commands_follow, i2c_pixels_follow;     ///< One of these control bytes begins each I2C transfer.
  Hertz fastest_spi;
  Duration power_to_reset;                       ///< RES# stays low for this long after the power comes.
  Duration reset_pulse;                          ///< RES# is held low for at least this long.
  Duration reset_recovery;                       ///< The first command comes this long after RES# rises.
  Duration write_pulse, read_pulse, strobe_gap;  ///< These time the parallel interfaces.
};

/// What sets the time of one scan of the panel.
struct ScanTiming {
  std::uint8_t clock_after_reset;      ///< The argument of Command::clock that holds until a set-up gives another.
  std::uint8_t precharge_after_reset;  ///< The same for Command::precharge.
  int drive_clocks;                    ///< Each row takes this many clocks after its two phases of precharge.
  int clocks_per_precharge_step = 1;
};

struct ControllerTraits {
  /// The high four bits of Command::clock's argument choose the oscillator's frequency.
  static constexpr int oscillator_settings = 16;

  const char* name;
  int ram_columns;
  int ram_rows;
  Volts max_vdd, max_vcc, max_vbat;    ///< These are the absolute maxima.
  Amps least_lit_icc, least_lit_ibat;  ///< See lit_panel_current().
  Duration lighting_time;              ///< The slowest panel is lit this long after Command::display_on.
  std::array<int, oscillator_settings> oscillator_khz;  ///< These are typical, and chips differ by 10 %.
  ScanTiming scan;
  std::optional<ChargePump> pump;  ///< Without one, the panel's voltage comes from the bench or from the board.
  HostInterface host;
  bool can_swap_halves = true;  ///< Command::com_pins can also swap the two halves of the rows' pins.
  std::vector<CommandForm> commands;
  /// A new profile begins with these commands, which set the clock and the panel's drive as public drivers do.
  const char* usual_drive;
  /// No datasheet promises them, but the low four bits of the status byte have been found to be one of these.
  std::vector<int> status_codes;

  /// The voltage that no profile and no bench may exceed on the rail.
  Volts absolute_max(Rail rail) const;

  /// A current on the drive rail that is less than any lit panel draws, and more than a dark one does.
  Amps lit_panel_current(Supply supply) const { return supply == Supply::external ? least_lit_icc : least_lit_ibat; }

  bool has(Command command) const;

  /// The command's first opcode. Throws std::logic_error if this controller lacks the command.
  std::uint8_t opcode(Command command) const;

  /// The command that a byte begins, or null if the table has none.
  const CommandForm* find_command(std::uint8_t byte) const;
};

const ControllerTraits& traits_of(ControllerChip chip);

}  // namespace oledqc
