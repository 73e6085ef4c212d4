#pragma once

#include "reports/analyses/analysis.hpp"
#include "spec/studies/reference.hpp"

namespace oledqc {

/// A bench's lots from its last good check on, up to the next good one if there was one.
struct UnverifiedPeriod {
  std::string bench;
  std::string from, to;                           ///< Empty where it is open.
  std::string problem;                            ///< Of the first check that failed in it; empty if none did.
  std::vector<std::pair<std::string, int>> lots;  ///< With the modules that were tested.
};

struct ReferenceStanding {
  bool simulated = false;
  std::vector<StudyRecord> pairs;
  std::vector<ReferenceCheck> checks;  ///< Newest first.
  std::vector<UnverifiedPeriod> spells;
  std::map<std::string, std::string> locks;  ///< For each product, why a given bench is locked; empty if it is not.
};

Analysis reference_analysis(const ReferenceStanding& standing, const Translator& tr);

}  // namespace oledqc
