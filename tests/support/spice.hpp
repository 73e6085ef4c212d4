#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/quantity.hpp"

namespace oledqc::spice {

/// A logic signal: each level holds from its time until the next. It is low before the first.
using Steps = std::map<Duration, bool>;

/// The value of a voltage source that follows `steps` between 0 V and 1 V, or between 1 V and 0 V if `inverted`.
std::string source_of(const Steps& steps, bool inverted = false);

/// One node's voltage over a simulation, in volts.
class Waveform {
 public:
  void add(Duration time, double volts) { samples_[time] = volts; }

  /// Interpolates between samples. Throws std::out_of_range outside the simulated time.
  double at(Duration time) const;
  double lowest(Duration from, Duration to) const;
  double highest(Duration from, Duration to) const;

  /// The time of the first sample after `from` that is below `volts`, if there is one.
  std::optional<Duration> falls_below(double volts, Duration from) const;

 private:
  std::vector<double> between(Duration from, Duration to) const;

  std::map<Duration, double> samples_;
};

/// Runs `circuit` in ngspice from empty capacitors, and returns the waveform of each of `nodes`.
/// Throws std::runtime_error if ngspice is missing or does not reach the end.
std::map<std::string, Waveform> simulate(const std::string& circuit, Duration length,
                                         const std::vector<std::string>& nodes);

}  // namespace oledqc::spice
