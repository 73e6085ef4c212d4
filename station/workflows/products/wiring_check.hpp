#pragma once

#include "spec/results.hpp"
#include "station/workflows/actor.hpp"
#include "station/workflows/bench/bench_access.hpp"

// Only a real module can show whether a profile's first_column, DA and scan directions are right.

namespace oledqc {

/// Says what a simulated bench cannot prove of a user's profile. It is empty for a real bench, for a built-in product,
/// and if the simulated modules are built from another profile.
Message simulation_caveat(const BenchChoice& choice, const Product& product);

struct WiringProposal {
  Product product;  ///< This is the profile with the settings that the test card gave.
  Supply supply = Supply::board;
  bool differs = false;
  bool simulated = false;
  RunResult proof;  ///< The module was then tested with that profile.

  /// Tells whether that test showed the right picture, whatever else it found.
  bool is_proven() const;
};

/// Shows a test card on the seated module, looks at it with the camera, and proposes the settings that suit its glass.
/// Nothing is recorded. Throws BenchError if the bench fails or the card cannot be read.
WiringProposal probe_profile(const Actor& actor, const BenchAccess& access, const Product& product);

}  // namespace oledqc
