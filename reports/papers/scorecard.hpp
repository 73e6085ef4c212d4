#pragma once

#include "base/timestamp.hpp"
#include "reports/analyses/analysis.hpp"
#include "spec/delivery.hpp"

namespace oledqc {

struct ScorecardRecords {
  Period period;
  bool simulated = false;
  std::vector<Delivery> deliveries;  ///< These lots were opened in the period.
  /// This is how inspection stands today, by supplier and then by product.
  std::map<std::string, std::map<std::string, std::map<DefectClass, Switching>>> switching;
};

/// The supplier with the highest share of defectives comes first.
Analysis scorecard_analysis(const ScorecardRecords& records, const Translator& tr);

}  // namespace oledqc
