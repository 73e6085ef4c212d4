#pragma once

#include "station/sequence/observations.hpp"
#include "station/sequence/photographer.hpp"

namespace oledqc {

/// How a power cycle differs from the usual one.
struct Cycle {
  Effort effort = Effort::quick;
  std::optional<Duration> reset_time;
};

/// A supply that moves by 2.5 mV during a reading drives this much through the datasheets' 4.7 uF.
inline constexpr Amps capacitor_noise{0.6e-6};

/// A clean, empty socket leaks less than this.
inline constexpr Amps socket_leakage{0.1e-6};

/// Powers the module up, measures and photographs it, and powers it down whatever happens.
/// All that it finds, and all that goes wrong, is added to `seen`.
void run_power_cycle(Bench& bench, const TestSetup& setup, const ExposurePlan& plan, const Cycle& cycle,
                     Observations& seen);

}  // namespace oledqc
