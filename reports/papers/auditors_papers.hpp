#pragma once

#include "reports/analyses/analysis.hpp"
#include "spec/calibration.hpp"
#include "spec/product/changes.hpp"
#include "spec/record_state.hpp"

// These are the records that an auditor asks for, as documents.
namespace oledqc {

/// `title` says whose entries these are, or of which period.
Analysis audit_analysis(const std::string& title, const std::vector<AuditEntry>& trail, const Seal& seal,
                        const Translator& tr);

Analysis draw_analysis(const Lot& lot, const std::vector<Pick>& picks, const Translator& tr);

/// Without a bench's name they are those of all benches.
Analysis calibrations_analysis(const std::string& bench, const std::vector<Calibration>& calibrations, bool simulated,
                               const Translator& tr);

Analysis changes_analysis(const std::string& earlier, const std::string& later,
                          const std::vector<ProfileChange>& changes, const Translator& tr);

}  // namespace oledqc
