#pragma once

#include <vector>

#include "base/message.hpp"

namespace oledqc {

struct AgedReading {
  double hours = 0;
  double luminance = 0;
};

/// The stretched exponential L = initial · 2^-(t / half_life)^shape, which is how OLEDs fade.
struct Fading {
  Message lack;  ///< It says why there is no fit, and is empty if there is one.
  double initial = 0;
  double shape = 1;
  double half_life = 0;  ///< It is in hours, as are the two ends of its 95 % interval.
  double at_least = 0;
  double at_most = 0;

  double luminance_at(double hours) const;
};

Fading fit_fading(const std::vector<AgedReading>& readings);

}  // namespace oledqc
