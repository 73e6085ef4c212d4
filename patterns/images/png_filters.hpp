#pragma once

#include <cstdint>
#include <span>

namespace oledqc {

/// Undoes the filter of one row of a PNG. `stored` is the filter's number and then the row, and `above` is the row
/// before it, already restored. A pixel has 1, 2, 3 or 6 bytes. Returns false if the standard has no such filter.
bool unfilter_png_row(std::span<const std::uint8_t> stored, const std::uint8_t* above, std::uint8_t* row,
                      std::size_t pixel_bytes);

}  // namespace oledqc
