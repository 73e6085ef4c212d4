#pragma once

#include "spec/product/glass_wiring.hpp"
#include "station/sequence/test_sequence.hpp"

namespace oledqc {

/// Shows the test card on the seated module, and reads it with the camera. Throws BenchError if the bench fails, the
/// card cannot be read, or the module has another controller than the product.
CardReading probe_wiring(Bench& bench, const TestSetup& setup);

}  // namespace oledqc
