#include "spec/product/glass_wiring.hpp"

#include <ranges>

namespace oledqc {
namespace {

// These are the arguments of Command::com_pins.
constexpr std::uint8_t pins_in_sequence = 0x02;
constexpr std::uint8_t pins_alternate = 0x12;
constexpr std::uint8_t halves_swapped = 0x20;

constexpr int com_pin_count = 64;

/// Gives the place of a COM pin in the order of scanning, before that is reversed or offset.
int line_of_pin(int pin, std::uint8_t com_pins) {
  constexpr int half = com_pin_count / 2;
  if ((com_pins & halves_swapped) != 0) pin = (pin + half) % com_pin_count;
  constexpr unsigned alternating_bit = 0x10;
  return (com_pins & alternating_bit) != 0 ? pin % half * 2 + pin / half : pin;
}

bool shows_rows_upright(const CardReading& seen, const InitCommands& init) {
  const auto pins = std::views::iota(0, com_pin_count);
  for (int row = 0; row < std::ssize(seen.rows); ++row) {
    const int pin = *std::ranges::find(pins, seen.rows[row], [](int any) { return line_of_pin(any, pins_alternate); });
    const int line = line_of_pin(pin, init.order.com_pins);
    const int scanned =
        ((init.order.is_backwards ? init.scanned_rows - 1 - line : line) + init.order.offset + com_pin_count) %
        com_pin_count;
    if (scanned >= init.scanned_rows || (scanned + init.order.start_line) % com_pin_count != row) return false;
  }
  return true;
}

InitCommands with_order(const InitCommands& init, const ScanOrder& order) {
  const ControllerTraits& controller = traits_of(init.chip);
  const auto opcode = [&](Command command, int value = 0) {
    return static_cast<std::uint8_t>(controller.opcode(command) + value);
  };
  return init.with({opcode(Command::segment_remap, order.is_mirrored ? 1 : 0)}, {Command::segment_remap})
      .with({opcode(order.is_backwards ? Command::scan_backwards : Command::scan_forwards)},
            {Command::scan_forwards, Command::scan_backwards})
      .with({opcode(Command::com_pins), order.com_pins}, {Command::com_pins})
      .with({opcode(Command::display_offset), static_cast<std::uint8_t>(order.offset)}, {Command::display_offset})
      .with({opcode(Command::start_line, order.start_line)}, {Command::start_line});
}

}  // namespace

Product for_test_card(Product product) {
  const ControllerTraits& controller = product.controller();
  product.glass.columns = controller.ram_columns;
  product.glass.rows = controller.ram_rows;
  product.glass.first_column = 0;
  product.glass.zones.clear();
  const Bytes all_rows{controller.opcode(Command::multiplex_ratio), static_cast<std::uint8_t>(controller.ram_rows - 1)};
  for (auto& [supply, spec] : product.supplies)
    spec.init = with_order(spec.init, {.com_pins = pins_alternate}).with(all_rows, {Command::multiplex_ratio});
  return product;
}

WiringSettings settings_for(const CardReading& seen, const Product& product, const InitCommands& init) {
  const ControllerTraits& controller = product.controller();
  const int first_column = seen.is_mirrored ? controller.ram_columns - 1 - seen.leftmost_column : seen.leftmost_column;
  if (first_column < 0 || first_column + product.glass.columns > controller.ram_columns)
    throw BenchError(Message("glass_lies_beyond_ram", controller.name));

  InitCommands tried = init;
  tried.order.is_mirrored = seen.is_mirrored;
  if (shows_rows_upright(seen, tried))
    return {first_column, tried.order == init.order ? init : with_order(init, tried.order)};
  // An offset is the last resort, since few panels need one.
  for (int offset = 0; offset < com_pin_count; ++offset) {
    for (const int com_pins : {pins_in_sequence + 0, pins_alternate + 0, pins_in_sequence + halves_swapped,
                               pins_alternate + halves_swapped}) {
      if ((com_pins & halves_swapped) != 0 && !controller.can_swap_halves) continue;
      for (const bool is_backwards : {false, true}) {
        tried.order = {.is_mirrored = seen.is_mirrored,
                       .is_backwards = is_backwards,
                       .com_pins = static_cast<std::uint8_t>(com_pins),
                       .offset = offset};
        if (shows_rows_upright(seen, tried)) return {first_column, with_order(init, tried.order)};
      }
    }
  }
  throw BenchError(Message("no_settings_fit_rows", controller.name));
}

}  // namespace oledqc
