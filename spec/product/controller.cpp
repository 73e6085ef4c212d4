#include "spec/product/controller.hpp"

#include <algorithm>
#include <stdexcept>

namespace oledqc {
namespace {

using namespace std::chrono_literals;

std::vector<CommandForm> ssd1306_commands() {
  return {
      {.command = Command::column_low_nibble, .opcode = 0x00, .opcode_count = 16},
      {.command = Command::column_high_nibble, .opcode = 0x10, .opcode_count = 16},
      {.command = Command::addressing_mode, .opcode = 0x20, .arguments = 1},
      {.command = Command::column_range, .opcode = 0x21, .arguments = 2},
      {.command = Command::page_range, .opcode = 0x22, .arguments = 2},
      {.command = Command::stop_scrolling, .opcode = 0x2E},
      {.command = Command::start_line, .opcode = 0x40, .opcode_count = 64},
      {.command = Command::contrast, .opcode = 0x81, .arguments = 1},
      {.command = Command::charge_pump, .opcode = 0x8D, .arguments = 1},
      {.command = Command::segment_remap, .opcode = 0xA0, .opcode_count = 2},
      {.command = Command::vertical_scroll_area, .opcode = 0xA3, .arguments = 2},
      {.command = Command::show_ram, .opcode = 0xA4},
      {.command = Command::entire_display_on, .opcode = 0xA5, .allowed_in_set_up = false},
      {.command = Command::normal_display, .opcode = 0xA6},
      {.command = Command::multiplex_ratio, .opcode = 0xA8, .arguments = 1},
      {.command = Command::reference_current, .opcode = 0xAD, .arguments = 1},
      {.command = Command::display_off, .opcode = 0xAE},
      {.command = Command::display_on, .opcode = 0xAF, .allowed_in_set_up = false},
      {.command = Command::page, .opcode = 0xB0, .opcode_count = 8},
      {.command = Command::scan_forwards, .opcode = 0xC0},
      {.command = Command::scan_backwards, .opcode = 0xC8},
      {.command = Command::display_offset, .opcode = 0xD3, .arguments = 1},
      {.command = Command::clock, .opcode = 0xD5, .arguments = 1},
      {.command = Command::zoom, .opcode = 0xD6, .arguments = 1},
      {.command = Command::precharge, .opcode = 0xD9, .arguments = 1},
      {.command = Command::com_pins, .opcode = 0xDA, .arguments = 1},
      {.command = Command::vcomh_level, .opcode = 0xDB, .arguments = 1},
      {.command = Command::no_operation, .opcode = 0xE3},
  };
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
      .pump = {.off = 0x10, .on = 0x14, .enable_bit = 0x04, .inrush = 5ms},
      .host = {.straps = {/* i2c */ 0b010, /* spi4 */ 0b000, /* spi3 */ 0b001, /* 8080 */ 0b110, /* 6800 */ 0b100},
               .i2c_commands_follow = 0x00,
               .i2c_pixels_follow = 0x40,
               .reset_pulse = 3us,
               .reset_recovery = 5us,
               // A pulse and a gap fill the cycle of 300 ns. The data of a read takes 140 ns to appear.
               .write_pulse = 100ns,
               .read_pulse = 200ns,
               .strobe_gap = 200ns},
      .commands = ssd1306_commands(),
  };
}

}  // namespace

const ControllerTraits& traits_of(ControllerChip chip) {
  // The rows are in the order of ControllerChip.
  static const std::array table{ssd1306_traits()};
  return table.at(static_cast<std::size_t>(chip));
}

Volts ControllerTraits::absolute_max(Rail rail) const {
  // VIN does not reach the controller. The board's regulator decides what it may be, so this is only an outer bound.
  constexpr Volts most_for_any_board{16};
  if (rail == Rail::vin) return most_for_any_board;
  if (rail == Rail::vdd) return max_vdd;
  return rail == Rail::vcc ? max_vcc : max_vbat;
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
