#pragma once

#include "reports/analyses/analysis.hpp"
#include "reports/statistics/gauge_study.hpp"

namespace oledqc {

/// One quantity's readings, and the tolerance that they are compared with.
struct GaugeData {
  std::string title;
  std::string unit;
  std::optional<double> tolerance;
  std::vector<GaugeReading> readings;
};

/// Adds the section, and returns the figures. Throws InputError if the readings can tell nothing.
Json add_gauge_section(Analysis& analysis, const GaugeData& data, const Translator& tr);

/// Grades a gauge by the worse of its two shares.
Cell gauge_grade(double percent_of_study, double percent_of_tolerance, const Translator& tr);

}  // namespace oledqc
