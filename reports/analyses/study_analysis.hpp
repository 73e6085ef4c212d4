#pragma once

#include "reports/analyses/analysis.hpp"
#include "spec/studies/exposure.hpp"

namespace oledqc {

Json json_of(const Study& study);

/// Describes the study, what is due next, and what it shows so far.
/// It also has the study's `status`, and the number of readings that are due.
Json json_of(const StudyRecord& record);

/// The warnings are about what the study's own records do not show.
Analysis study_analysis(const StudyRecord& record, const Translator& tr, const std::vector<Message>& warnings = {});

// Each kind of study adds its results through one of these.
void add_gauge_results(Analysis& analysis, const StudyRecord& record, const Translator& tr);
void add_agreement_results(Analysis& analysis, const StudyRecord& record, const Translator& tr);
void add_reliability_results(Analysis& analysis, const StudyRecord& record, const Translator& tr);
void add_lifetime_results(Analysis& analysis, const StudyRecord& record, const Translator& tr);
void add_contrast_results(Analysis& analysis, const StudyRecord& record, const Translator& tr);

}  // namespace oledqc
