#pragma once

#include "reports/analyses/analysis.hpp"
#include "spec/audit.hpp"
#include "spec/studies/reference.hpp"

namespace oledqc {

/// The time from a bench's last good check up to its next good check, if there was one.
struct UnverifiedPeriod {
  std::string bench;
  std::string from, to;  ///< Each is empty if the period is open at that end.
  Message problem;       ///< What the period's first failed check found. It is empty if no check failed.
  std::vector<std::pair<std::string, int>> lots;  ///< Each lot's name, and how many of its modules were tested.
};

struct ReferenceStanding {
  bool simulated = false;
  std::vector<StudyRecord> pairs;
  std::vector<AuditEntry> removals;
  std::vector<ReferenceCheck> checks;  ///< The newest comes first.
  std::vector<UnverifiedPeriod> unverified_periods;
  /// For each product, why the chosen bench is locked. The message is empty if the bench is free.
  std::map<std::string, Message> locks;
  std::set<std::string> awaiting_bad;  ///< The good module of these products has just passed on this bench.
};

Analysis reference_analysis(const ReferenceStanding& standing, const Translator& tr);

}  // namespace oledqc
