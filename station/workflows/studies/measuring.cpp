#include "station/workflows/studies/measuring.hpp"

#include <fmt/format.h>
#include <spdlog/spdlog.h>

#include "db/studies.hpp"
#include "spec/cosmetic/review.hpp"
#include "station/workflows/studies/reference_checks.hpp"
#include "station/sequence/conclusion.hpp"

namespace oledqc {
namespace {

/// Simulated panels outlast their datasheet's first figure by a third.
double simulated_fade(const StudyRecord& record, const std::string& serial) {
  const std::vector<RatedLife>& rated = record.study.product.endurance.lifetimes;
  if (record.study.kind != StudyKind::lifetime) return 1;
  const double half_life = 1.33 * (rated.empty() ? 36e6 : rated.front().to_half.value);
  return std::exp2(-std::pow(exposure_of(record, serial).seconds / half_life, 0.8));
}

/// The simulated appraiser misses one bad module in eight.
Verdict simulated_call(const StudyRecord& record, const StudyModule& module) {
  return module.is_good() || draw_fault(record.runs.size(), 0.125, {"missed"}) == "missed" ? Verdict::pass
                                                                                           : Verdict::fail;
}

void check_request(const Study& study, const MeasureRequest& request, const BenchConfig& bench) {
  const bool wants_call = study.kind == StudyKind::agreement;
  if (wants_call != (request.call == Verdict::pass || request.call == Verdict::fail)) {
    throw InputError(wants_call ? "judge the module by eye first, and give your call: pass or fail"
                                : "only an agreement study takes a call; leave it out");
  }
  if (wants_call && !request.by_eye.empty())
    throw InputError("here the station must judge alone; give only your call, pass or fail");
  if (study.kind == StudyKind::reliability && study.product.endurance.judges_cosmetics && request.by_eye.empty())
    throw InputError("this datasheet allows no visible defect; look at the module, and answer the checklist");
  if (study.kind == StudyKind::contrast && !(bench.colorimeter && bench.colorimeter->floor))
    throw InputError("contrast needs a colorimeter and its floor; add both to the bench file");
  parse_entries(request.by_eye, study.product);
}

void add_study_readings(const Study& study, const Observations& seen, const BenchConfig& bench, RunResult& result) {
  if (result.verdict == Verdict::error) return;
  if (seen.judgement && seen.judgement->figures.level)
    result.conditions.push_back(Measurement::of(camera_level, Fraction{*seen.judgement->figures.level}));
  if (const Measurement* lit = find_reading(result.measurements, "luminance"); lit != nullptr && seen.dark_colour) {
    const Luminance floor = bench.colorimeter->floor.value();
    const Luminance dark = seen.dark_colour->luminance;
    result.measurements.push_back(
        {.name = "contrast", .value = lit->value / std::max(dark, floor).value, .over_range = dark <= floor});
  }
  const bool is_dead = std::ranges::count(result.defects, codes::no_display, &Defect::code) != 0 ||
                       std::ranges::count(result.defects, codes::wrong_display, &Defect::code) != 0 ||
                       std::ranges::any_of(seen.measurements, &Measurement::over_range);
  const std::vector<std::string> lacking = readings_lacking(study, result);
  if (is_dead || lacking.empty()) return;
  result.verdict = Verdict::error;
  result.defects.clear();
  result.reason = fmt::format("this study needs {}; calibrate the bench, or give it the instrument", joined(lacking));
}

void judge_reliability(const StudyRecord& record, StudyReading& reading) {
  const ModuleExposure own = exposure_of(record, reading.run.serial);
  if (own.standing == ExposureStage::failed || own.standing == ExposureStage::unfit) reading.outcome = Verdict::fail;
  reading.remark = own.failures.empty() ? name_of(own.standing) : own.failures.front();
}

}  // namespace

std::optional<std::string> seat_for_study(ChosenBench& chosen, const StudyRecord& record, const std::string& serial) {
  if (record.study.simulated != chosen.config.simulated) {
    throw InputError(record.study.simulated
                         ? "this study is simulated, and takes no real results; use --bench sim"
                         : "this study is real, and takes no simulated results; open one with --simulated");
  }
  const auto first = std::ranges::find_if(record.runs, &Run::counts);
  if (record.study.kind != StudyKind::reference && first != record.runs.end() &&
      first->start.supply != chosen.setup.supply) {
    throw InputError(fmt::format(
        "this study's readings were taken with the {} supply, and others do not compare with them; use that",
        name_of(first->start.supply.value())));
  }
  SimulatedRig* rig = chosen.simulation();
  if (rig == nullptr) return std::nullopt;
  const StudyModule& module = record.study.module(serial);
  const std::string fault = chosen.choice().sim_fault.value_or(module.is_good() ? "" : module.known);
  return rig->seat(module_seed(chosen.choice().sim_seed.value_or(0), module.serial), fault,
                   {record.runs.size() + 1, simulated_fade(record, serial)});
}

StudyReading measure_in_study(Database& db, ChosenBench& chosen, const Study& study, MeasureRequest request) {
  const StudyModule& module = study.module(request.serial);
  const StudyRecord before = load_record(db, study);
  require_due(before, {module.serial, request.by}, request.early);
  if (study.kind == StudyKind::reference) require_good_one_first(before, module, chosen.config.name);
  if (const auto seen = seat_for_study(chosen, before, module.serial)) {
    if (study.kind == StudyKind::reliability) request.by_eye.push_back(*seen);
    if (study.kind == StudyKind::agreement && !request.call) request.call = simulated_call(before, module);
  }
  check_request(study, request, chosen.config);

  Bench& bench = chosen.bench();
  TestSetup setup = calibrated(db, bench, chosen.setup);
  setup.measures_dark = study.kind == StudyKind::contrast;
  RunStart start = start_on(bench, setup, module.serial, {request.by, before.now()});
  start.call_by_eye = request.call;
  if ((study.kind == StudyKind::reliability || study.kind == StudyKind::lifetime) &&
      !before.runs_of(module.serial).empty())
    start.exposure_seconds = exposure_of(before, module.serial).seconds;
  RunUnderWay run(db, study, start);
  const Observations seen = observe_module(bench, setup);
  RunResult result = conclude(seen, bench, setup, request.by_eye);
  add_study_readings(study, seen, bench.config(), result);

  StudyReading reading;
  // One transaction, so that no crash leaves a failed reference run without its lock.
  db.write([&] {
    reading = {finish_run(db, run, module.serial, seen, result)};
    if (study.kind == StudyKind::reference) {
      reading.remark = record_check(db, load_record(db, study), run.id());
      if (!reading.remark.empty()) reading.outcome = Verdict::error;
    } else if (result.verdict == Verdict::error) {
      std::tie(reading.outcome, reading.remark) = std::pair(Verdict::error, result.reason);
    } else if (study.kind == StudyKind::reliability) {
      judge_reliability(load_record(db, study), reading);
    }
  });
  spdlog::info("{}run {}, study {}, serial {}: {} {}", study.simulated ? "SIMULATED " : "", run.id(),
               in_quotes(study.name), in_quotes(module.serial), name_of(result.verdict), reading.remark);
  return reading;
}

}  // namespace oledqc
