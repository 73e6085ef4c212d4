#include "db/studies.hpp"
#include "reports/analyses/study_analysis.hpp"
#include "spec/product/catalogue.hpp"
#include "base/timestamp.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/json_output.hpp"
#include "station/cli/stop_on_signal.hpp"
#include "station/workflows/testing/testing_session.hpp"
#include "station/workflows/json.hpp"
#include "station/workflows/studies/chamber.hpp"
#include "station/workflows/studies/drive.hpp"
#include "station/workflows/studies/reference_checks.hpp"

namespace oledqc {
namespace {

const char* mark_of(const Study& study) { return study.simulated ? "SIMULATED  " : ""; }

Exit measure_and_say(const Context& context, Database& db, ChosenBench& chosen, const Study& study,
                     const MeasureRequest& request) {
  const StudyReading reading = measure_in_study(db, chosen, study, request);
  emit(context, json_of(study, reading));
  context.say("{}{}  {}", mark_of(study), reading.run.serial, reading.remark.empty() ? "recorded" : reading.remark);
  return exit_for(reading.outcome);
}

/// On a real bench, waits until the module is scanned. Empty if the input ends first.
std::optional<MeasureRequest> ask_for(const Context& context, const ChosenBench& chosen, const Study& study,
                                      const StudyStep& step) {
  MeasureRequest request{step.serial, step.appraiser.empty() ? context.operator_name() : step.appraiser,
                         context.options.defects};
  const bool wants_call = study.kind == StudyKind::agreement;
  for (std::string line; !chosen.config.simulated;) {
    context.err << fmt::format("{}: seat {}, and scan it{}.\n", request.by, step.serial,
                               wants_call ? " with +pass or +fail" : "")
                << std::flush;
    if (!std::getline(context.in, line)) return std::nullopt;
    const Scan scan = trimmed(line).empty() ? Scan{} : parse_scan(line);
    if (wants_call) request.call = scan.by_eye.size() == 1 ? find_named<Verdict>(scan.by_eye[0]) : std::nullopt;
    if (scan.serial != step.serial || (wants_call && !request.call)) continue;
    if (!wants_call) request.by_eye.insert(request.by_eye.end(), scan.by_eye.begin(), scan.by_eye.end());
    break;
  }
  return request;
}

Exit run_steps(const Context& context, Database& db, const Study& study) {
  const std::vector<StudyStep> steps = steps_due(load_record(db, study));
  if (steps.empty()) throw InputError("no module of this study is due; see `oledqc study show`");
  ChosenBench chosen(context.options, context.clock, study);
  const StopOnSignal signals(chosen);
  Exit exit = Exit::done;
  for (auto step = steps.begin(); step != steps.end() && exit != Exit::bench_fault; ++step) {
    const std::optional<MeasureRequest> request = ask_for(context, chosen, study, *step);
    if (!request) throw InputError("the input has ended with modules still due; run this again to go on");
    exit = std::max(exit, measure_and_say(context, db, chosen, study, *request));
  }
  return exit;
}

Exit move(const Context& context, StudyEventKind what) {
  const auto db = context.open_database();
  const Study study = load_study(*db, context.options.study);
  const std::vector<std::string> moved =
      move_modules(*db, study, {what, context.options.serial, context.operator_name()});
  emit(context, marked({{"study", study.name}, {"event", name_of(what)}, {"modules", moved}}, study.simulated));
  context.say("{}{}: {}", mark_of(study), name_of(what), joined(moved));
  return Exit::done;
}

}  // namespace

Exit open_study(const Context& context) {
  const Options& options = context.options;
  Study study{.name = options.study,
              .kind = parse_named<StudyKind>(options.kind, "kind"),
              .product = load_product(options.product),
              .simulated = options.simulated,
              .opened = {context.operator_name(), utc_now()},
              .appraisers = options.appraisers,
              .trials = options.trials,
              .test_id = options.test_id};
  study = with_modules(study, options.modules);
  add_study(*context.open_database(Database::IfMissing::create), study);
  emit(context, json_of(study));
  context.say("{}Study {} is open, with {} modules. `oledqc study run` takes their readings.", mark_of(study),
              study.name, study.modules.size());
  return Exit::done;
}

Exit list_studies(const Context& context) {
  Json list = Json::array();
  for (const Study& study : load_studies(*context.open_database())) {
    list.push_back(json_of(study));
    context.say("{}{}  {}  {}  {}", mark_of(study), study.name, name_of(study.kind), study.product.id,
                local_time(study.opened.at));
  }
  emit(context, list);
  return Exit::done;
}

Exit run_study(const Context& context) {
  const auto db = context.open_database();
  return run_steps(context, *db, load_study(*db, context.options.study));
}

Exit measure_one(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  const Study study = load_study(*db, options.study);
  ChosenBench chosen(options, context.clock, study);
  const StopOnSignal signals(chosen);
  return measure_and_say(
      context, *db, chosen, study,
      {options.serial, context.operator_name(), options.defects, choice<Verdict>(options.call, "call"), options.early});
}

Exit load_chamber(const Context& context) {
  return move(context, context.options.rack ? StudyEventKind::racked : StudyEventKind::loaded);
}
Exit unload_chamber(const Context& context) { return move(context, StudyEventKind::unloaded); }

Exit drive_one(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  const Study study = load_study(*db, options.study);
  ChosenBench chosen(options, context.clock, study);
  const StopOnSignal signals(chosen);
  const ModuleExposure own = drive_module(*db, chosen, study, {options.serial, context.operator_name(), options.hours});
  emit(context, marked({{"study", study.name},
                        {"serial", options.serial},
                        {"hours", own.seconds / 3600},
                        {"standing", name_of(own.standing)},
                        {"failures", own.failures}},
                       study.simulated));
  context.say("{}{}  {} so far; {}", mark_of(study), options.serial, to_text(Seconds{own.seconds}),
              own.failures.empty() ? name_of(own.standing) : own.failures.front());
  return own.failures.empty() ? Exit::done : Exit::failed;
}

Exit wait_in_simulation(const Context& context) {
  const auto db = context.open_database();
  const Study study = load_study(*db, context.options.study);
  skip_time(*db, study, context.options.hours.value(), context.operator_name());
  const std::string now = load_record(*db, study).now();
  emit(context, marked({{"study", study.name}, {"now", now}}, true));
  context.say("SIMULATED  It is now {}.", local_time(now));
  return Exit::done;
}

Exit set_references(const Context& context) {
  const Options& options = context.options;
  const PairRequest request{
      load_product(options.product), options.serial, options.bad_serial, options.defect, options.simulated,
      context.operator_name()};
  const Study pair = set_reference_pair(*context.open_database(Database::IfMissing::create), request);
  emit(context, json_of(pair));
  context.say("{}The reference modules of {} are set.", mark_of(pair), pair.product.id);
  return Exit::done;
}

Exit check_references(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  const Exit exit =
      run_steps(context, *db, reference_pair(*db, load_product(options.product).id, is_simulated_bench(options.bench)));
  context.say("The reference check has {}.", exit == Exit::done ? "passed" : "FAILED");
  return exit;
}

}  // namespace oledqc
