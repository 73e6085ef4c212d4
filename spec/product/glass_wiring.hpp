#pragma once

#include "spec/product/product.hpp"

// Nothing in a module says how its glass is joined to its controller. A test card finds out: the whole RAM is filled
// with a pattern, and a camera sees which part of it each pixel shows.

namespace oledqc {

/// What a camera saw of the test card.
struct CardReading {
  int leftmost_column = 0;  ///< The leftmost pixel shows this column of the card.
  bool is_mirrored = false;
  std::vector<int> rows;  ///< Each row of the glass, from the top, shows this row of the card.
};

/// Returns the product as it is driven for the test card: with all of its RAM, and with every row scanned.
Product for_test_card(Product product);

struct WiringSettings {
  int first_column = 0;
  InitCommands init;
};

/// Works out the settings that show a picture upright on that glass. `init` is kept as far as it is right.
/// Throws BenchError if no settings of the product's controller do.
WiringSettings settings_for(const CardReading& seen, const Product& product, const InitCommands& init);

}  // namespace oledqc
