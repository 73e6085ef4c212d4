#pragma once

#include "spec/studies/study.hpp"

// Where each module of a study stands, worked out from the records each time.
namespace oledqc {

enum class ExposureStage { unmeasured, unfit, waiting, exposed, due_out, recovering, due_retest, passed, failed };
constexpr auto words(ExposureStage) {
  return std::array{"needs its first reading",
                    "unfit from the start",
                    "awaits exposure",
                    "in the chamber",
                    "is due to come out",
                    "recovering",
                    "is due for its retest",
                    "pass",
                    "fail"};
}

/// One module of a reliability or lifetime study.
struct ModuleExposure {
  ExposureStage stage = ExposureStage::unmeasured;
  double seconds = 0;  ///< This is its time in the chamber. In a powered test, only the time with power counts.
  bool in_chamber = false;
  bool racked = false;
  std::string powered_until;  ///< It is empty if the station has not driven it.
  std::string recovered_at;   ///< It is empty unless the module has come out of the chamber.
  std::optional<Run> first, retest;
  std::vector<Message> failures;
};

ModuleExposure exposure_of(const StudyRecord& record, const std::string& serial);

/// It lies in the chamber of a powered test, and nothing powers it, so no time counts.
bool lacks_power(const StudyRecord& record, const std::string& serial);

/// Only a reliability test passes or fails. A lifetime test has no end, and stays open.
enum class StudyStatus { open, complete, passed, failed, cancelled };
constexpr auto words(StudyStatus) { return std::array{"open", "complete", "passed", "failed", "cancelled"}; }

StudyStatus status_of(const StudyRecord& record);

/// Tells whether a reliability test's criteria count this defect at a retest.
bool counts_after(const Study& study, const Defect& defect);

/// Gives a sentence for each of the datasheet's criteria that the retest misses.
std::vector<Message> failures_after(const Study& study, const RunResult& first, const RunResult& retest);

/// Names the readings that the study's criteria need, and that the result lacks.
std::vector<std::string> readings_lacking(const Study& study, const RunResult& result);

/// Lists the modules that can be measured now, in order.
std::vector<StudyStep> steps_due(const StudyRecord& record);

/// Throws InputError, which says what comes first, unless the module can be measured now by that person.
/// `early` allows a retest before the exposure is complete, which can only fail a module.
void require_due(const StudyRecord& record, const StudyStep& step, bool early);

}  // namespace oledqc
