#include "base/timestamp.hpp"
#include "spec/labels/identity.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/deciding_actor.hpp"
#include "station/cli/json_output.hpp"
#include "station/cli/stop_on_signal.hpp"
#include "station/workflows/json.hpp"
#include "station/workflows/studies/chamber.hpp"
#include "station/workflows/studies/drive.hpp"
#include "station/workflows/studies/reference_checks.hpp"
#include "station/workflows/studies/studies.hpp"
#include "station/workflows/testing/admission.hpp"

namespace oledqc {
namespace {

const char* mark_of(const Study& study) { return study.simulated ? "SIMULATED  " : ""; }

Exit say_reading(const Context& context, const Study& study, const StudyReading& reading) {
  emit(context, json_of(study, reading));
  context.say("{}{}  {}", mark_of(study), reading.run.serial,
              reading.remark.empty() ? "recorded" : reading.remark.english());
  return exit_for(reading.outcome);
}

/// On a real bench, waits until the module is scanned. It returns nothing if the input ends first.
std::optional<MeasureRequest> ask_for(const Context& context, const Study& study, const Actor& appraiser,
                                      const StudyStep& step) {
  const bool wants_call = study.kind == StudyKind::agreement;
  for (std::string line; !is_simulated_bench(context.options.bench);) {
    context.err << fmt::format("{}: seat {}, and scan it{}.\n", appraiser.name, step.serial,
                               wants_call ? " with +pass or +fail" : "")
                << std::flush;
    if (!std::getline(context.in, line)) return std::nullopt;
    const MeasureRequest scanned = with_scan_read(study, {line, context.options.defects});
    if (serial_key(scanned.serial) == serial_key(step.serial) && (!wants_call || scanned.call)) return scanned;
  }
  return MeasureRequest{step.serial, context.options.defects};
}

/// The caller has a StopOnSignal.
Exit run_steps(const Context& context, Database& db, const Study& study) {
  StudySession session(db, context.bench_access(), study);
  const std::vector<StudyStep> steps = session.steps_due();
  if (steps.empty()) throw InputError("no module of this study is due; see `oledqc study show`");
  Exit exit = Exit::done;
  for (auto step = steps.begin(); step != steps.end() && exit != Exit::bench_fault; ++step) {
    const Actor appraiser = step->appraiser.empty() ? context.actor() : Actor{step->appraiser};
    const std::optional<MeasureRequest> request = ask_for(context, study, appraiser, *step);
    if (!request) throw InputError("the input has ended with modules still due; run this again to go on");
    exit = std::max(exit, say_reading(context, study, session.measure(appraiser, *request)));
  }
  return exit;
}

Exit move(const Context& context, StudyEventKind what) {
  const auto db = context.open_database();
  const Study study = study_named(*db, context.options.study);
  const std::vector<std::string> moved = move_modules(*db, context.actor(), study, {what, context.options.serial});
  emit(context, marked({{"study", study.name}, {"event", name_of(what)}, {"modules", moved}}, study.simulated));
  context.say("{}{}: {}", mark_of(study), name_of(what), joined(moved));
  if (what == StudyEventKind::loaded && study.test().powered)
    context.complain("note: " + Message("not_driven").english());
  return Exit::done;
}

}  // namespace

Exit open_study(const Context& context) {
  const Options& options = context.options;
  Study study{.name = options.study,
              .kind = parse_named<StudyKind>(options.kind, "kind"),
              .product = context.product(options.product),
              .simulated = options.simulated,
              .appraisers = options.appraisers,
              .trials = options.trials,
              .test_id = options.test_id};
  study = plan_study(context.actor(), study, options.modules);
  start_study(*context.open_database(IfMissing::create), context.actor(), study);
  emit(context, json_of(study));
  context.say("{}Study {} is open, with {} modules. `oledqc study run` takes their readings.", mark_of(study),
              study.name, study.modules.size());
  return Exit::done;
}

Exit cancel_one_study(const Context& context) {
  const Study study =
      cancel_study(*context.open_database(), deciding_actor(context), context.options.study, context.options.reason);
  emit(context, json_of(study));
  context.say("{}Study {} is cancelled.", mark_of(study), study.name);
  return Exit::done;
}

Exit list_studies(const Context& context) {
  Json list = Json::array();
  for (const StudyRecord& record : all_studies(*context.open_database())) {
    const Study& study = record.study;
    list.push_back(json_of(record));
    context.say("{}{}  {}  {}  {}  {}", mark_of(study), study.name, name_of(study.kind), study.product.id,
                local_time(study.opened.at), name_of(status_of(record)));
  }
  emit(context, list);
  return Exit::done;
}

Exit run_study(const Context& context) {
  const auto db = context.open_database();
  const StopOnSignal signals;
  return run_steps(context, *db, study_named(*db, context.options.study));
}

Exit measure_one(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  const Study study = study_named(*db, options.study);
  const MeasureRequest request{.serial = options.serial,
                               .by_eye = options.defects,
                               .call = choice<Verdict>(options.call, "call"),
                               .early = options.early};
  const StopOnSignal signals;
  return say_reading(context, study,
                     StudySession(*db, context.bench_access(), study).measure(context.actor(), request));
}

Exit load_chamber(const Context& context) {
  return move(context, context.options.rack ? StudyEventKind::racked : StudyEventKind::loaded);
}
Exit unload_chamber(const Context& context) { return move(context, StudyEventKind::unloaded); }

Exit drive_one(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  const Study study = study_named(*db, options.study);
  const StopOnSignal signals;
  const ModuleExposure exposure =
      drive_module(*db, context.actor(), context.bench_access(), {study, options.serial, options.hours});
  Json entry{{"study", study.name},
             {"serial", options.serial},
             {"hours", exposure.seconds / 3600},
             {"standing", name_of(exposure.stage)}};
  put_messages(entry, "failures", exposure.failures);
  emit(context, marked(entry, study.simulated));
  context.say("{}{}  {} so far; {}", mark_of(study), options.serial, to_text(Seconds{exposure.seconds}),
              exposure.failures.empty() ? name_of(exposure.stage) : exposure.failures.front().english());
  return exposure.failures.empty() ? Exit::done : Exit::failed;
}

Exit wait_in_simulation(const Context& context) {
  const auto db = context.open_database();
  const Study study = study_named(*db, context.options.study);
  const std::string now = skip_time(*db, context.actor(), study, context.options.hours.value());
  emit(context, marked({{"study", study.name}, {"now", now}}, true));
  context.say("SIMULATED  It is now {}.", local_time(now));
  return Exit::done;
}

Exit set_references(const Context& context) {
  const Options& options = context.options;
  const PairRequest request{.product = context.product(options.product),
                            .good = options.serial,
                            .bad = options.bad_serial,
                            .defect = options.defect,
                            .simulated = options.simulated};
  const Study pair = set_reference_pair(*context.open_database(IfMissing::create), context.actor(), request);
  emit(context, json_of(pair));
  context.say("{}The reference modules of {} are set.", mark_of(pair), pair.product.id);
  return Exit::done;
}

Exit remove_references(const Context& context) {
  const Options& options = context.options;
  const Study pair = remove_reference_pair(*context.open_database(), deciding_actor(context),
                                           context.product(options.product).id, options.simulated, options.reason);
  emit(context, json_of(pair));
  context.say("{}The reference modules of {} are removed.", mark_of(pair), pair.product.id);
  return Exit::done;
}

Exit check_references(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  const StopOnSignal signals;
  const Exit exit = run_steps(
      context, *db, reference_pair(*db, context.product(options.product).id, is_simulated_bench(options.bench)));
  if (exit != Exit::done && StopOnSignal::flag()) {
    context.say("The reference check was stopped, and says nothing about the bench.");
  } else {
    context.say("The reference check has {}.", exit == Exit::done ? "passed" : "FAILED");
  }
  return exit;
}

}  // namespace oledqc
