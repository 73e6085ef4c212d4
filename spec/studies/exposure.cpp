#include "spec/studies/exposure.hpp"

#include <cmath>

#include <fmt/format.h>

#include "base/timestamp.hpp"
#include "spec/measurements.hpp"

namespace oledqc {
namespace {

void add_up_events(const StudyRecord& record, const std::string& serial, ModuleExposure& exposure) {
  const Study& study = record.study;
  const bool needs_power = study.kind == StudyKind::lifetime || study.test().powered;
  std::string loaded_at;
  const auto add_stay = [&](const std::string& until) {
    if (exposure.in_chamber && (exposure.racked || !needs_power))
      exposure.seconds += std::max(0.0, seconds_between(loaded_at, until));
  };
  for (const StudyEvent& event : record.events) {
    if (event.serial != serial) continue;
    const std::string& at = event.signature.at;
    if (event.what == StudyEventKind::loaded || event.what == StudyEventKind::racked) {
      std::tie(exposure.in_chamber, exposure.racked, loaded_at) =
          std::tuple(true, event.what == StudyEventKind::racked, at);
      exposure.recovered_at.clear();
    } else if (event.what == StudyEventKind::unloaded) {
      add_stay(at);
      exposure.in_chamber = false;
      exposure.recovered_at = utc_after(at, study.product.endurance.recovery.value);
    } else if (event.what == StudyEventKind::powered || event.what == StudyEventKind::driven) {
      exposure.seconds += event.what == StudyEventKind::driven ? event.seconds : 0;
      exposure.powered_until = at;
    } else if (event.what == StudyEventKind::over_current) {
      exposure.failures.push_back(event.detail);
    }
  }
  add_stay(record.now());
}

/// A failure stands, whatever later retests say.
void judge_retests(const Study& study, const std::vector<Run>& runs, ModuleExposure& exposure) {
  for (const Run& run : runs) {
    if (!run.start.exposure_seconds || !exposure.failures.empty()) continue;
    exposure.failures = failures_after(study, *exposure.first->result, *run.result);
    if (!exposure.failures.empty() || *run.start.exposure_seconds >= study.test().duration.value) exposure.retest = run;
  }
}

ExposureStage stage_of(const StudyRecord& record, const ModuleExposure& exposure) {
  if (!exposure.first) return ExposureStage::unmeasured;
  if (exposure.first->result->verdict != Verdict::pass) return ExposureStage::unfit;
  if (!exposure.failures.empty()) return ExposureStage::failed;
  if (exposure.retest) return ExposureStage::passed;
  if (record.study.kind == StudyKind::lifetime) return ExposureStage::waiting;
  const bool complete = exposure.seconds >= record.study.test().duration.value;
  if (exposure.in_chamber) return complete ? ExposureStage::due_out : ExposureStage::exposed;
  if (!complete || exposure.recovered_at.empty()) return ExposureStage::waiting;
  return record.now() < exposure.recovered_at ? ExposureStage::recovering : ExposureStage::due_retest;
}

void require_appraisal_due(const StudyRecord& record, const StudyStep& step) {
  const std::vector<StudyStep> left = appraisals_left(record);
  const auto next = std::ranges::find(left, step.appraiser, &StudyStep::appraiser);
  if (next == left.end()) {
    throw InputError(Message("not_an_appraiser", in_quotes(step.appraiser), joined(record.study.appraisers)));
  }
  if (next->serial == step.serial) return;
  throw InputError(Message("seat_next_in_order", in_quotes(next->serial)));
}

}  // namespace

ModuleExposure exposure_of(const StudyRecord& record, const std::string& serial) {
  ModuleExposure exposure;
  add_up_events(record, serial, exposure);
  const std::vector<Run> runs = record.runs_of(serial);
  if (!runs.empty()) exposure.first = runs.front();
  if (record.study.kind == StudyKind::reliability) judge_retests(record.study, runs, exposure);
  exposure.stage = stage_of(record, exposure);
  return exposure;
}

bool counts_after(const Study& study, const Defect& defect) {
  const Endurance& criteria = study.product.endurance;
  if (std::ranges::count(study.test().ignored, defect.code) != 0) return false;
  if (study.product.cosmetic.codes.contains(defect.code)) return criteria.judges_cosmetics;
  if (defect.code == codes::current) return !criteria.current_within;
  return defect.code != codes::luminance && defect.code != codes::colour;
}

bool lacks_power(const StudyRecord& record, const std::string& serial) {
  const ModuleExposure exposure = exposure_of(record, serial);
  if (exposure.stage != ExposureStage::exposed || exposure.racked || !record.study.test().powered) return false;
  const auto last = std::find_if(record.events.rbegin(), record.events.rend(),
                                 [&](const StudyEvent& event) { return event.serial == serial; });
  return last->what != StudyEventKind::powered && last->what != StudyEventKind::driven;
}

StudyStatus status_of(const StudyRecord& record) {
  const Study& study = record.study;
  if (study.cancelled) return StudyStatus::cancelled;
  if (study.kind == StudyKind::lifetime) return StudyStatus::open;
  if (study.kind != StudyKind::reliability)
    return steps_due(record).empty() ? StudyStatus::complete : StudyStatus::open;
  std::map<ExposureStage, std::size_t> count;
  for (const StudyModule& module : study.modules) ++count[exposure_of(record, module.serial).stage];
  if (count[ExposureStage::failed] > 0) return StudyStatus::failed;
  const std::size_t passed = count[ExposureStage::passed];
  return passed > 0 && passed + count[ExposureStage::unfit] == study.modules.size() ? StudyStatus::passed
                                                                                    : StudyStatus::open;
}

std::vector<Message> failures_after(const Study& study, const RunResult& first, const RunResult& retest) {
  const Endurance& criteria = study.product.endurance;
  std::vector<Message> failures;
  for (const Defect& defect : retest.defects) {
    if (counts_after(study, defect)) failures.push_back(Message("has_defect", defect.code));
  }
  for (const Measurement& after : retest.measurements) {
    const Measurement* before = find_reading(first.measurements, after.name);
    const double share = before != nullptr ? after.value / before->value : 1;
    const bool too_dim = is_of_kind(after.name, MeasurementKind::luminance) && criteria.luminance_above &&
                         share <= criteria.luminance_above->value;
    const bool moved =
        is_lit_current(after.name) && criteria.current_within && std::abs(share - 1) > criteria.current_within->value;
    if (after.over_range) {
      failures.push_back(Message("reading_over_range", after.name));
    } else if (too_dim || moved) {
      failures.push_back(Message("reading_has_moved", after.name, with_decimals(100 * share, 0)));
    }
  }
  return failures;
}

std::vector<std::string> readings_lacking(const Study& study, const RunResult& result) {
  const Endurance& criteria = study.product.endurance;
  const bool is_reliability = study.kind == StudyKind::reliability;
  const bool needs_luminance = study.kind == StudyKind::lifetime || (is_reliability && criteria.luminance_above);
  std::vector<std::string> lacking;
  for (const std::string& name : result.not_measured) {
    const bool is_current = is_of_kind(name, MeasurementKind::operating_current);
    if ((is_of_kind(name, MeasurementKind::luminance) && needs_luminance) ||
        (is_current && is_reliability && criteria.current_within))
      lacking.push_back(name);
  }
  return lacking;
}

std::vector<StudyStep> steps_due(const StudyRecord& record) {
  const StudyKind kind = record.study.kind;
  if (record.study.has_appraisers()) return appraisals_left(record);
  std::vector<StudyStep> due;
  for (const StudyModule& module : record.study.modules) {
    if (kind == StudyKind::reference || record.runs_of(module.serial).empty() ||
        (kind == StudyKind::reliability && exposure_of(record, module.serial).stage == ExposureStage::due_retest)) {
      due.push_back({module.serial});
    }
  }
  return due;
}

void require_due(const StudyRecord& record, const StudyStep& step, bool early) {
  if (record.study.has_appraisers()) require_appraisal_due(record, step);
  if (record.study.kind != StudyKind::reliability) return;
  const ModuleExposure exposure = exposure_of(record, step.serial);
  if (exposure.stage == ExposureStage::unmeasured || exposure.stage == ExposureStage::due_retest) return;
  const std::string serial = in_quotes(step.serial);
  if (exposure.in_chamber) throw InputError(Message("still_in_chamber", serial));
  if (exposure.stage != ExposureStage::waiting && exposure.stage != ExposureStage::recovering)
    throw InputError(Message("already_has_result", serial));
  if (exposure.recovered_at.empty()) throw InputError(Message("never_in_chamber", serial));
  if (exposure.stage == ExposureStage::waiting && !early) {
    throw InputError(Message("exposure_incomplete", serial, to_text(Seconds{exposure.seconds}),
                             to_text(record.study.test().duration)));
  }
  if (record.now() < exposure.recovered_at)
    throw InputError(Message("still_recovering", serial, local_time(exposure.recovered_at)));
}

}  // namespace oledqc
