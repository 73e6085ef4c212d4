#pragma once

#include "patterns/capture.hpp"
#include "spec/product/glass_wiring.hpp"

namespace oledqc {

/// Finds which part of the test card each pixel shows. The capture's bitmaps are the whole card's, and its product
/// gives the size of the glass. Throws BenchError if the pictures do not tell.
CardReading read_test_card(const Capture& capture);

}  // namespace oledqc
