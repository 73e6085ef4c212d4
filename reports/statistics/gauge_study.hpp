#pragma once

#include <optional>
#include <string>
#include <vector>

// Gauge repeatability and reproducibility, by the crossed analysis of variance.
namespace oledqc {

struct GaugeReading {
  std::string part;
  std::string by;
  double value = 0;
};

struct SumsOfSquares {
  int parts = 0, operators = 0, trials = 0;
  double part = 0, by = 0, interaction = 0, error = 0;
};

/// Throws InputError, which says what is lacking, unless each operator has measured each of
/// two or more parts equally often, and at least twice.
SumsOfSquares sums_of_squares(const std::vector<GaugeReading>& readings);

struct GaugeStudy {
  double interaction_p = 1;
  bool pooled = false;  ///< The interaction is taken as part of repeatability.
  // These are variances. An estimate below zero is taken as zero.
  double repeatability = 0, by = 0, interaction = 0, part = 0;

  double reproducibility() const { return by + interaction; }
  double gauge() const { return repeatability + reproducibility(); }
  double percent_of_study() const;
  /// Compares six standard deviations of the gauge with the width between the limits.
  double percent_of(double tolerance) const;
  int distinct_categories() const;
};

/// Throws InputError if the readings have no spread from which to tell the gauge's error.
GaugeStudy study_of(const SumsOfSquares& sums);

}  // namespace oledqc
