#include "spec/product/controller.hpp"

#include <algorithm>
#include <stdexcept>

namespace oledqc {
namespace {

using namespace std::chrono_literals;

/// Adds the commands that all four controllers have.
std::vector<CommandForm> with_common_commands(std::vector<CommandForm> commands) {
  commands.insert(commands.end(), {{.command = Command::column_low_nibble, .opcode = 0x00, .opcode_count = 16},
                                   {.command = Command::column_high_nibble, .opcode = 0x10, .opcode_count = 16},
                                   {.command = Command::start_line, .opcode = 0x40, .opcode_count = 64},
                                   {.command = Command::contrast, .opcode = 0x81, .arguments = 1},
                                   {.command = Command::segment_remap, .opcode = 0xA0, .opcode_count = 2},
                                   {.command = Command::show_ram, .opcode = 0xA4},
                                   {.command = Command::entire_display_on, .opcode = 0xA5, .allowed_in_set_up = false},
                                   {.command = Command::normal_display, .opcode = 0xA6},
                                   {.command = Command::multiplex_ratio, .opcode = 0xA8, .arguments = 1},
                                   {.command = Command::display_off, .opcode = 0xAE},
                                   {.command = Command::display_on, .opcode = 0xAF, .allowed_in_set_up = false},
                                   {.command = Command::page, .opcode = 0xB0, .opcode_count = 8},
                                   {.command = Command::scan_forwards, .opcode = 0xC0},
                                   {.command = Command::scan_backwards, .opcode = 0xC8},
                                   {.command = Command::display_offset, .opcode = 0xD3, .arguments = 1},
                                   {.command = Command::clock, .opcode = 0xD5, .arguments = 1},
                                   {.command = Command::precharge, .opcode = 0xD9, .arguments = 1},
                                   {.command = Command::com_pins, .opcode = 0xDA, .arguments = 1},
                                   {.command = Command::vcomh_level, .opcode = 0xDB, .arguments = 1},
                                   {.command = Command::no_operation, .opcode = 0xE3}});
  return commands;
}

/// Adds the commands that Solomon Systech's three controllers have.
std::vector<CommandForm> with_solomon_commands(std::vector<CommandForm> commands) {
  commands.insert(commands.end(), {{.command = Command::addressing_mode, .opcode = 0x20, .arguments = 1},
                                   {.command = Command::column_range, .opcode = 0x21, .arguments = 2},
                                   {.command = Command::page_range, .opcode = 0x22, .arguments = 2},
                                   {.command = Command::stop_scrolling, .opcode = 0x2E},
                                   {.command = Command::vertical_scroll_area, .opcode = 0xA3, .arguments = 2}});
  return with_common_commands(std::move(commands));
}

ControllerTraits ssd1306_traits() {
  return {
      .name = "SSD1306",
      .ram_columns = 128,
      .ram_rows = 64,
      .max_vdd = {4},
      .max_vcc = {16},
      .max_vbat = {5},
      // The pump draws nearly three times the current that it gives.
      .least_lit_icc = {1.5e-3},
      .least_lit_ibat = {4e-3},
      // The datasheet gives 100 ms, which may follow an oscillator that is 10 % slow.
      .lighting_time = 112ms,
      .oscillator_khz = {270, 280, 290, 300, 315, 325, 340, 350, 370, 390, 410, 430, 450, 475, 505, 535},
      .scan = {.clock_after_reset = 0x80, .precharge_after_reset = 0x22, .drive_clocks = 50},
      .pump = ChargePump{.off = 0x10, .on = 0x14, .enable_bit = 0x04, .inrush = 5ms},
      .host = {.straps = {/* i2c */ 0b010, /* spi4 */ 0b000, /* spi3 */ 0b001, /* 8080 */ 0b110, /* 6800 */ 0b100},
               .i2c_commands_follow = 0x00,
               .i2c_pixels_follow = 0x40,
               .fastest_spi = {10e6},
               .reset_pulse = 3us,
               .reset_recovery = 5us,
               // A pulse and a gap fill the cycle of 300 ns. The data of a read takes 140 ns to appear.
               .write_pulse = 100ns,
               .read_pulse = 200ns,
               .strobe_gap = 200ns},
      .commands = with_solomon_commands({{.command = Command::charge_pump, .opcode = 0x8D, .arguments = 1},
                                         {.command = Command::reference_current, .opcode = 0xAD, .arguments = 1},
                                         {.command = Command::zoom, .opcode = 0xD6, .arguments = 1}}),
      .usual_drive = "D5 80 81 CF D9 F1 DB 30",
      .status_codes = {3, 6, 7},
  };
}

/// The other rows give only what differs from the SSD1306's.
ControllerTraits sh1106_traits() {
  ControllerTraits traits = ssd1306_traits();
  traits.name = "SH1106";
  traits.ram_columns = 132;
  traits.max_vdd = {3.6};
  traits.max_vcc = {13.5};
  traits.max_vbat = {4.3};
  // Each setting adds 5 % of the 360 kHz that the sixth gives.
  traits.oscillator_khz = {270, 288, 306, 324, 342, 360, 378, 396, 414, 432, 450, 468, 486, 504, 522, 540};
  traits.scan.clock_after_reset = 0x50;
  traits.pump = {.off = 0x8A, .on = 0x8B, .enable_bit = 0x01, .inrush = 5ms};
  traits.host.fastest_spi = {4e6};
  traits.host.reset_pulse = 10us;
  traits.can_swap_halves = false;
  traits.commands = with_common_commands({{.command = Command::pump_voltage, .opcode = 0x30, .opcode_count = 4},
                                          {.command = Command::charge_pump, .opcode = 0xAD, .arguments = 1}});
  traits.usual_drive = "D5 50 81 FF D9 22 DB 35 32";
  traits.status_codes = {8};
  return traits;
}

/// The datasheets of the SSD1309 and the SSD1315 give one frequency only. The SSD1306's curve stands in for the rest.
void scale_oscillator(ControllerTraits& traits, int setting, int khz) {
  const int unscaled = traits.oscillator_khz.at(setting);
  for (int& frequency : traits.oscillator_khz) frequency = frequency * khz / unscaled;
}

ControllerTraits ssd1309_traits() {
  ControllerTraits traits = ssd1306_traits();
  traits.name = "SSD1309";
  // Its board has a step-up converter, which draws some milliamperes while the panel is dark.
  traits.least_lit_ibat = {20e-3};
  traits.scan = {.clock_after_reset = 0x70, .precharge_after_reset = 0x22, .drive_clocks = 65};
  scale_oscillator(traits, 7, 450);
  traits.pump.reset();
  traits.commands = with_solomon_commands({{.command = Command::general_pin, .opcode = 0xDC, .arguments = 1},
                                           {.command = Command::command_lock, .opcode = 0xFD, .arguments = 1}});
  traits.usual_drive = "FD 12 D5 A0 81 6F D9 D3 DB 20";
  traits.status_codes.clear();
  return traits;
}

ControllerTraits ssd1315_traits() {
  ControllerTraits traits = ssd1306_traits();
  traits.name = "SSD1315";
  traits.scan = {
      .clock_after_reset = 0x80, .precharge_after_reset = 0x22, .drive_clocks = 95, .clocks_per_precharge_step = 2};
  scale_oscillator(traits, 8, 688);
  traits.host.power_to_reset = 20ms;
  traits.usual_drive = "D5 90 81 7F D9 22 DB 30 AD 10";
  traits.status_codes.clear();
  return traits;
}

}  // namespace

const ControllerTraits& traits_of(ControllerChip chip) {
  // The rows are in the order of ControllerChip.
  static const std::array table{ssd1306_traits(), sh1106_traits(), ssd1309_traits(), ssd1315_traits()};
  return table.at(static_cast<std::size_t>(chip));
}

Volts ControllerTraits::absolute_max(Rail rail) const {
  // VIN does not reach the controller. The board's regulator decides what it may be, so this is only an outer bound.
  constexpr Volts most_for_any_board{16};
  if (rail == Rail::vin) return most_for_any_board;
  if (rail == Rail::vdd) return max_vdd;
  return rail == Rail::vcc ? max_vcc : max_vbat;
}

bool ControllerTraits::has(Command command) const {
  return std::ranges::count(commands, command, &CommandForm::command) != 0;
}

std::uint8_t ControllerTraits::opcode(Command command) const {
  const auto found = std::ranges::find(commands, command, &CommandForm::command);
  if (found == commands.end()) throw std::logic_error("the controller has no such command");
  return found->opcode;
}

const CommandForm* ControllerTraits::find_command(std::uint8_t byte) const {
  const auto found = std::ranges::find_if(
      commands, [&](const CommandForm& form) { return byte >= form.opcode && byte < form.opcode + form.opcode_count; });
  return found == commands.end() ? nullptr : &*found;
}

}  // namespace oledqc
