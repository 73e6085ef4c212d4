#include "spec/studies/exposure.hpp"

#include <cmath>

#include <fmt/format.h>

#include "base/timestamp.hpp"

namespace oledqc {
namespace {

bool is_operating_current(const Measurement& reading) {
  return reading.unit == symbol_of(Unit::amp) && !reading.name.ends_with("_sleep");
}

void add_up_events(const StudyRecord& record, const std::string& serial, ModuleExposure& own) {
  const Study& study = record.study;
  const bool needs_power = study.kind == StudyKind::lifetime || study.test().powered;
  std::string loaded_at;
  const auto add_stay = [&](const std::string& until) {
    if (own.in_chamber && (own.racked || !needs_power)) own.seconds += std::max(0.0, seconds_between(loaded_at, until));
  };
  for (const StudyEvent& event : record.events) {
    if (event.serial != serial) continue;
    const std::string& at = event.signature.at;
    if (event.what == StudyEventKind::loaded || event.what == StudyEventKind::racked) {
      std::tie(own.in_chamber, own.racked, loaded_at) = std::tuple(true, event.what == StudyEventKind::racked, at);
      own.recovered_at.clear();
    } else if (event.what == StudyEventKind::unloaded) {
      add_stay(at);
      own.in_chamber = false;
      own.recovered_at = utc_after(at, study.product.endurance.recovery.value);
    } else if (event.what == StudyEventKind::powered || event.what == StudyEventKind::driven) {
      own.seconds += event.what == StudyEventKind::driven ? event.seconds : 0;
      own.powered_until = at;
    } else if (event.what == StudyEventKind::over_current) {
      own.failures.push_back(event.detail);
    }
  }
  add_stay(record.now());
}

/// A failure stands, whatever later retests say.
void judge_retests(const Study& study, const std::vector<Run>& runs, ModuleExposure& own) {
  for (const Run& run : runs) {
    if (!run.start.exposure_seconds || !own.failures.empty()) continue;
    own.failures = failures_after(study, *own.first->result, *run.result);
    if (!own.failures.empty() || *run.start.exposure_seconds >= study.test().duration.value) own.retest = run;
  }
}

ExposureStage standing_of(const StudyRecord& record, const ModuleExposure& own) {
  if (!own.first) return ExposureStage::unmeasured;
  if (own.first->result->verdict != Verdict::pass) return ExposureStage::unfit;
  if (!own.failures.empty()) return ExposureStage::failed;
  if (own.retest) return ExposureStage::passed;
  if (record.study.kind == StudyKind::lifetime) return ExposureStage::waiting;
  const bool complete = own.seconds >= record.study.test().duration.value;
  if (own.in_chamber) return complete ? ExposureStage::due_out : ExposureStage::exposed;
  if (!complete || own.recovered_at.empty()) return ExposureStage::waiting;
  return record.now() < own.recovered_at ? ExposureStage::recovering : ExposureStage::due_retest;
}

bool counts_after(const Study& study, const Defect& defect) {
  const Endurance& criteria = study.product.endurance;
  if (std::ranges::count(study.test().ignored, defect.code) != 0) return false;
  if (study.product.cosmetic.codes.contains(defect.code)) return criteria.judges_cosmetics;
  if (defect.code == codes::current) return !criteria.current_within;
  return defect.code != codes::luminance && defect.code != codes::colour;
}

void require_appraisal_due(const StudyRecord& record, const StudyStep& step) {
  const std::vector<StudyStep> left = appraisals_left(record);
  const auto next = std::ranges::find(left, step.appraiser, &StudyStep::appraiser);
  if (next == left.end()) {
    throw InputError(fmt::format("{} has nothing to measure in this study; its appraisers are {}",
                                 in_quotes(step.appraiser), joined(record.study.appraisers)));
  }
  if (next->serial == step.serial) return;
  throw InputError(fmt::format("the order is random on purpose; seat {} next", in_quotes(next->serial)));
}

}  // namespace

ModuleExposure exposure_of(const StudyRecord& record, const std::string& serial) {
  ModuleExposure own;
  add_up_events(record, serial, own);
  const std::vector<Run> runs = record.runs_of(serial);
  if (!runs.empty()) own.first = runs.front();
  if (record.study.kind == StudyKind::reliability) judge_retests(record.study, runs, own);
  own.standing = standing_of(record, own);
  return own;
}

std::vector<std::string> failures_after(const Study& study, const RunResult& first, const RunResult& retest) {
  const Endurance& criteria = study.product.endurance;
  std::vector<std::string> failures;
  for (const Defect& defect : retest.defects) {
    if (counts_after(study, defect)) failures.push_back(fmt::format("it has the defect {}", defect.code));
  }
  for (const Measurement& after : retest.measurements) {
    const Measurement* before = find_reading(first.measurements, after.name);
    const double share = before != nullptr ? after.value / before->value : 1;
    const bool too_dim =
        after.name == "luminance" && criteria.luminance_above && share <= criteria.luminance_above->value;
    const bool moved =
        is_operating_current(after) && criteria.current_within && std::abs(share - 1) > criteria.current_within->value;
    if (after.over_range) {
      failures.push_back(fmt::format("{} is over range", after.name));
    } else if (too_dim || moved) {
      failures.push_back(fmt::format("{} is at {:.0f} % of its first reading", after.name, 100 * share));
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
    const bool is_current = is_operating_current(name);
    if ((name == "luminance" && needs_luminance) || (is_current && is_reliability && criteria.current_within))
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
        (kind == StudyKind::reliability && exposure_of(record, module.serial).standing == ExposureStage::due_retest)) {
      due.push_back({module.serial});
    }
  }
  return due;
}

void require_due(const StudyRecord& record, const StudyStep& step, bool early) {
  if (record.study.has_appraisers()) require_appraisal_due(record, step);
  if (record.study.kind != StudyKind::reliability) return;
  const ModuleExposure own = exposure_of(record, step.serial);
  if (own.standing == ExposureStage::unmeasured || own.standing == ExposureStage::due_retest) return;
  const std::string serial = in_quotes(step.serial);
  if (own.in_chamber) throw InputError(fmt::format("{} is in the chamber; unload it, and let it recover", serial));
  if (own.standing != ExposureStage::waiting && own.standing != ExposureStage::recovering)
    throw InputError(fmt::format("{} has its result already; a retest does not change it", serial));
  if (own.recovered_at.empty())
    throw InputError(fmt::format("{} has not been in the chamber; load it, and unload it after its test", serial));
  if (own.standing == ExposureStage::waiting && !early) {
    throw InputError(fmt::format("{} has had {} of its {}; complete its exposure first", serial,
                                 to_text(Seconds{own.seconds}), to_text(record.study.test().duration)));
  }
  if (record.now() < own.recovered_at)
    throw InputError(fmt::format("{} is recovering; retest it after {}", serial, local_time(own.recovered_at)));
}

}  // namespace oledqc
