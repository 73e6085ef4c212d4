#pragma once

#include <optional>
#include <string>
#include <vector>

namespace oledqc {

struct Appraisal {
  std::string part;
  bool is_good = false;
  bool called_good = false;
};

/// How well one appraiser agrees with the modules' known states. A figure is empty until there are calls to make it
/// from.
struct Agreement {
  int of_good = 0, of_bad = 0;
  int misses = 0;        ///< The calls that took a bad module for a good one.
  int false_alarms = 0;  ///< The calls that took a good module for a bad one.
  int parts = 0;
  int parts_called_alike = 0;
  std::optional<double> kappa;  ///< This is Cohen's kappa.
  std::optional<double> miss_rate, false_alarm_rate;
  std::optional<double> miss_rate_at_most;  ///< This upper bound holds with 95 % confidence.
};

Agreement agreement_of(const std::vector<Appraisal>& calls);

}  // namespace oledqc
