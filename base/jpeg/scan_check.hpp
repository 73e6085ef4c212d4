#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace oledqc {

/// This is a table as a JPEG stores it: how many codes have 1 to 16 bits, and their symbols in the order of the codes.
struct HuffmanTable {
  std::array<std::uint8_t, 16> codes_of_length{};
  std::array<std::uint8_t, 256> symbols{};
};

/// A scan is a row of units (MCUs), each of the same few blocks of 8 by 8 samples.
struct ScanLayout {
  struct Block {
    HuffmanTable dc;
    HuffmanTable ac;
  };
  std::vector<Block> blocks;
  unsigned units = 0;
  /// A restart marker follows each run of this many units. Zero means that there are none.
  unsigned restart_interval = 0;
};

/// Tells padding from damage, in a sequential scan that has bytes left over before a marker. Damage leaves bytes too,
/// when it makes the decoder count the last block too early. But then a block overruns its 64 coefficients, or the
/// last byte is not filled up as an encoder fills it. A JPEG has no checksum, so some damage still goes unseen.
bool ends_cleanly(std::span<const std::uint8_t> scan, const ScanLayout& layout);

}  // namespace oledqc
