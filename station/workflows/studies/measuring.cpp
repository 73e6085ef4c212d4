#include "station/workflows/studies/measuring.hpp"

#include <spdlog/spdlog.h>

#include "db/studies.hpp"
#include "spec/cosmetic/review.hpp"
#include "spec/verdict.hpp"
#include "station/sequence/conclusion.hpp"
#include "station/simulation/ageing.hpp"
#include "station/simulation/appraiser.hpp"
#include "station/workflows/bench/calibrated_setup.hpp"
#include "station/workflows/studies/reference_checks.hpp"
#include "station/workflows/testing/recording.hpp"

namespace oledqc {
namespace {

void check_request(const Study& study, const MeasureRequest& request, const BenchConfig& bench) {
  const bool wants_call = study.kind == StudyKind::agreement;
  if (wants_call != (request.call == Verdict::pass || request.call == Verdict::fail)) {
    throw InputError(wants_call ? Message("call_wanted") : Message("call_not_wanted"));
  }
  if (wants_call && !request.by_eye.empty()) throw InputError(Message("findings_not_wanted"));
  if (study.kind == StudyKind::reliability && study.product.endurance.judges_cosmetics && request.by_eye.empty())
    throw InputError(Message("checklist_wanted"));
  if (study.kind == StudyKind::contrast && !(bench.colorimeter && bench.colorimeter->floor))
    throw InputError(Message("contrast_needs_colorimeter"));
  parse_entries(request.by_eye, study.product);
}

void add_study_readings(const Observations& seen, const ChosenBench& chosen, RunResult& result) {
  if (result.incomplete) return;
  if (seen.judgement && seen.judgement->figures.level)
    result.conditions.push_back(
        chosen.setup.reading(measurands::camera_level(), Fraction{*seen.judgement->figures.level}));
  const Measurement* lit = find_reading(result.measurements, measurands::luminance().name);
  if (lit == nullptr || !seen.dark_colour) return;
  const Luminance floor = chosen.config.colorimeter->floor.value();
  const Luminance dark = seen.dark_colour->luminance;
  Measurement contrast = chosen.setup.reading(measurands::contrast(), Number{lit->value / std::max(dark, floor).value});
  contrast.over_range = dark <= floor;
  result.measurements.push_back(contrast);
}

/// Says why the study cannot use this run as a reading; it is empty if it can.
Message obstacle_to_use(const Study& study, const Observations& seen, const RunResult& result) {
  if (result.incomplete || !seen.trouble().empty()) return result.reason;
  const bool is_dead = result.has_defect(codes::no_display) || result.has_defect(codes::wrong_display) ||
                       std::ranges::any_of(seen.measurements, &Measurement::over_range);
  const std::vector<std::string> lacking = readings_lacking(study, result);
  return is_dead || lacking.empty() ? Message() : Message("study_needs_readings", joined(lacking));
}

/// A retest that shows a failure decides a reliability test, whatever else it lacks.
bool fails_reliability_test(const StudyRecord& before, const std::string& serial, const RunResult& result) {
  if (before.study.kind != StudyKind::reliability || result.verdict != Verdict::fail) return false;
  const std::optional<Run> first = exposure_of(before, serial).first;
  return first && !failures_after(before.study, first->result.value(), result).empty();
}

}  // namespace

MeasureRequest with_scan_read(const Study& study, MeasureRequest request) {
  const std::string line = with_each_replaced(request.serial, "\uFF0B", "+");
  // A serial may have a plus of its own, so the longest that is enrolled is taken.
  std::size_t end = line.size();
  while (end != std::string::npos && end != 0 && !study.has_module(line.substr(0, end))) end = line.rfind('+', end - 1);
  if (end >= line.size() || end == 0) return request;
  request.serial = line.substr(0, end);
  for (const std::string& part : split(line.substr(end + 1), '+')) {
    const std::string entry = lower_case(folded(trimmed(part)));
    const auto call = find_named<Verdict>(entry);
    if (call && request.call && call != request.call)
      throw InputError(Message("two_calls", entry, name_of(*request.call)));
    if (call) request.call = call;
    if (!call) request.by_eye.push_back(entry);
  }
  return request;
}

StudySession::StudySession(Database& db, const BenchAccess& access, Study study)
    : db_(db), study_(std::move(study)), chosen_(std::make_unique<ChosenBench>(access, study_)) {
  chosen_->setup.measures_dark = study_.kind == StudyKind::contrast;
}

StudySession::~StudySession() = default;

std::vector<StudyStep> StudySession::steps_due() {
  require_not_cancelled(db_, study_);
  return oledqc::steps_due(load_record(db_, study_));
}

std::optional<std::string> StudySession::seat(const StudyRecord& record, const std::string& serial) {
  require_not_cancelled(db_, study_);
  if (record.study.simulated != chosen_->config.simulated) {
    throw InputError(record.study.simulated ? Message("study_is_simulated") : Message("study_is_real"));
  }
  const auto first = std::ranges::find_if(record.runs, &Run::counts);
  if (record.study.kind != StudyKind::reference && first != record.runs.end() &&
      first->start.supply != chosen_->setup.supply) {
    throw InputError(Message("study_has_other_supply", name_of(first->start.supply.value())));
  }
  SimulatedRig* rig = chosen_->simulation();
  if (rig == nullptr) return std::nullopt;
  const StudyModule& module = record.study.module(serial);
  const std::string fault = chosen_->sim_fault().value_or(module.is_good() ? "" : module.known);
  return rig->seat(module_seed(chosen_->choice().sim_seed.value_or(0), module.serial), fault,
                   {record.runs.size() + 1, simulated_fade(record, serial)});
}

/// Works out what the run that has just been written means for the study.
void StudySession::weigh(StudyReading& reading) {
  const RunResult& result = reading.run.result;
  // A check that someone stopped says nothing about the bench, so it neither locks nor unlocks it.
  if (study_.kind == StudyKind::reference && !reading.was_stopped) {
    reading.remark = record_check(db_, load_record(db_, study_), reading.run.id);
    if (!reading.remark.empty()) reading.outcome = Verdict::error;
  } else if (result.verdict == Verdict::error) {
    reading.outcome = Verdict::error;
    reading.remark = result.reason;
  } else if (study_.kind == StudyKind::reliability) {
    const ModuleExposure exposure = exposure_of(load_record(db_, study_), reading.run.serial);
    if (exposure.stage == ExposureStage::failed || exposure.stage == ExposureStage::unfit)
      reading.outcome = Verdict::fail;
    reading.remark = exposure.failures.empty() ? Message("term", name_of(exposure.stage)) : exposure.failures.front();
  }
}

StudyReading StudySession::measure(const Actor& actor, MeasureRequest request) {
  require_role(actor, duties::run_studies);
  request = with_scan_read(study_, request);
  const StudyModule& module = study_.module(request.serial);
  const StudyRecord before = load_record(db_, study_);
  require_due(before, {module.serial, actor.name}, request.early);
  if (study_.kind == StudyKind::reference) require_good_one_first(before, module, chosen_->config.name);
  if (const auto seen = seat(before, module.serial)) {
    if (study_.kind == StudyKind::reliability) request.by_eye.push_back(*seen);
    if (study_.kind == StudyKind::agreement && !request.call) request.call = simulated_call(before, module);
  }
  check_request(study_, request, chosen_->config);

  Bench& bench = chosen_->bench();
  use_latest_calibration(db_, bench, chosen_->setup);
  RunStart start =
      start_on(chosen_->config, chosen_->setup, &bench.camera(), module.serial, {actor.name, before.now()});
  start.call_by_eye = request.call;
  const bool is_exposed = study_.kind == StudyKind::reliability || study_.kind == StudyKind::lifetime;
  if (is_exposed && !before.runs_of(module.serial).empty())
    start.exposure_seconds = exposure_of(before, module.serial).seconds;

  RunUnderWay run(db_, study_, start);
  const Observations seen = observe_module(bench, chosen_->setup);
  RunResult result = conclude(seen, bench, chosen_->setup, request.by_eye);
  add_study_readings(seen, *chosen_, result);
  const Message obstacle = obstacle_to_use(study_, seen, result);
  if (fails_reliability_test(before, module.serial, result)) {
    run.keep(result);
  } else if (!obstacle.empty()) {
    withhold_verdict(result, obstacle);
  }
  const Evidence evidence =
      seen.judgement ? keep_evidence(db_, run.id(), seen.capture, *seen.judgement, result) : Evidence{};

  StudyReading reading;
  // It is one transaction, so that no crash leaves a failed reference run without its lock.
  const auto write_run = [&] {
    run.finish(result, evidence);
    reading = {.run = as_recorded(db_, run.id(), module.serial, result, evidence), .was_stopped = seen.was_stopped};
    weigh(reading);
  };
  write_patiently(module.serial, chosen_->access().on_unsaved, [&] { db_.write(write_run); });
  spdlog::info("{}run {}, study {}, serial {}: {} {}", study_.simulated ? "SIMULATED " : "", run.id(),
               in_quotes(study_.name), in_quotes(module.serial), name_of(result.verdict), reading.remark);
  return reading;
}

}  // namespace oledqc
