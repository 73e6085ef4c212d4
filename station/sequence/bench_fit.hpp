#pragma once

#include "station/sequence/test_sequence.hpp"

namespace oledqc {

/// Sets the bench's programmable supplies and its meters' ranges for the product.
BenchConfig adapted_to(BenchConfig bench, const Product& product);

/// Gives the lowest limit that the bench can judge each current against, by the current's name.
std::map<std::string, Amps> finest_limits(const BenchConfig& bench);

/// Chooses the given interface and supply, or else the product's first that the bench can do.
/// Throws InputError, before anything is opened, if the adapted bench could harm the product or not judge it.
TestSetup setup_for(const BenchConfig& bench, const Product& product, std::optional<Interface> interface,
                    std::optional<Supply> supply);

}  // namespace oledqc
