#include "spec/product/init_commands.hpp"

#include <array>
#include <charconv>
#include <sstream>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace oledqc {
namespace {

constexpr std::array oscillator_khz{270, 280, 290, 300, 315, 325, 340, 350, 370, 390, 410, 430, 450, 475, 505, 535};

Bytes parse_hex(std::string_view hex) {
  std::string spaced = lower_case(hex);
  for (char& c : spaced) c = c == ',' ? ' ' : c;
  std::istringstream words(spaced);
  Bytes bytes;
  for (std::string word; words >> word;) {
    const std::string digits = word.substr(word.starts_with("0x") ? 2 : 0);
    std::uint8_t byte = 0;
    if (digits.size() != 2 || std::from_chars(digits.data(), digits.data() + 2, byte, 16).ptr != digits.data() + 2) {
      throw InputError(fmt::format("{} is not a byte; write two hex digits each, like \"AE D5 80\"", in_quotes(word)));
    }
    bytes.push_back(byte);
  }
  return bytes;
}

std::size_t argument_count(std::uint8_t opcode) {
  const auto among = [&](std::string_view opcodes) { return opcodes.find(static_cast<char>(opcode)) != opcodes.npos; };
  if (among("\x20\x81\x8D\xA8\xAD\xD3\xD5\xD6\xD9\xDA\xDB")) return 1;
  if (among("\x21\x22\xA3")) return 2;
  if (opcode < 0x20 || (opcode >= 0x40 && opcode < 0x80) || (opcode >= 0xB0 && opcode < 0xB8)) return 0;
  if (among("\x2E\xA0\xA1\xA4\xA6\xAE\xC0\xC8\xE3")) return 0;
  if (opcode == 0xAF) throw InputError("AF would light uncleared RAM; remove it, as the station sends it in its turn");
  throw InputError(fmt::format("{:02X} is not an SSD1306 set-up command; remove it", opcode));
}

}  // namespace

Duration InitCommands::scan_period_with(int oscillator) const {
  return scan_period * oscillator_khz.at(clock / 16) / oscillator_khz.at(oscillator);
}

InitCommands parse_init_commands(std::string_view hex) {
  InitCommands init{.bytes = parse_hex(hex)};
  int precharge = 0x22;
  for (std::size_t i = 0; i < init.bytes.size(); i += 1 + argument_count(init.bytes[i])) {
    const std::uint8_t opcode = init.bytes[i];
    if (i + argument_count(opcode) >= init.bytes.size()) {
      throw InputError(fmt::format("command {:02X} lacks its argument; add it", opcode));
    }
    if (opcode == 0xA8) init.scanned_rows = (init.bytes[i + 1] & 0x3F) + 1;
    if (opcode == 0x8D) init.pump = init.bytes[i + 1];
    if (opcode == 0xD5) init.clock = init.bytes[i + 1];
    if (opcode == 0xD9) precharge = init.bytes[i + 1];
  }
  const int clocks_per_row = (init.clock % 16 + 1) * (precharge % 16 + precharge / 16 + 50);
  init.scan_period =
      to_duration(Seconds{clocks_per_row * init.scanned_rows / (oscillator_khz.at(init.clock / 16) * 1e3)});
  return init;
}

}  // namespace oledqc
