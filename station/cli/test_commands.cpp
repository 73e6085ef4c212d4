#include "spec/measurements.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/corners.hpp"
#include "station/cli/json_output.hpp"
#include "station/cli/progress.hpp"
#include "station/cli/stop_on_signal.hpp"
#include "station/workflows/json.hpp"
#include "station/workflows/lots/lot_state.hpp"
#include "station/workflows/lots/review.hpp"
#include "station/workflows/process_watch.hpp"
#include "station/workflows/testing/picture_testing.hpp"
#include "station/workflows/testing/testing_session.hpp"

namespace oledqc {
namespace {

/// PASS is printed only for a module that may go with the good ones.
const char* headline_of(const Context& context, const TestOutcome& outcome) {
  const Verdict verdict = outcome.run.result.verdict;
  const bool has_bench = !context.options.capture && !context.options.photo;
  if (verdict != Verdict::pass && verdict != Verdict::fail) return has_bench ? "BENCH ERROR" : "NOT DECIDED";
  const TestedModule& module = outcome.module.value();
  if (module.is_in_doubt && outcome.run.result.wants_wiping()) return "WIPE AND TEST AGAIN";
  if (module.standing == Standing::failed_before) return "FAILED BEFORE";
  if (module.standing == Standing::pending) return module.awaits == Awaits::test ? "TEST AGAIN" : "CHECK BY EYE";
  return module.is_defective() ? "FAIL" : "PASS";
}

std::vector<std::string> remarks_on(const TestOutcome& outcome) {
  const RunResult& result = outcome.run.result;
  std::vector<std::string> remarks;
  if (!result.defects.empty()) remarks.push_back(describe(result.defects.front()));
  if (result.defects.size() > 1) remarks.push_back(fmt::format("and {} more", result.defects.size() - 1));
  if (!result.reason.empty()) remarks.push_back(result.reason.english());
  if (result.verdict == Verdict::error) return remarks;
  if (result.doubt) {
    remarks.push_back(advice_on(*result.doubt).english());
    if (result.wants_wiping()) return remarks;
  }
  for (const Measurement& margin : result.margins) {
    if (is_near_miss(margin) && result.verdict == Verdict::pass)
      remarks.push_back(fmt::format("near miss: {} {:.0f} %", margin.name, margin.value));
  }
  if (!result.not_measured.empty()) remarks.push_back("not measured: " + joined(result.not_measured));
  if (!result.awaiting.empty()) remarks.push_back("still to check by eye: " + joined(result.checklist));
  if (result.incomplete && outcome.module->awaits == Awaits::test) remarks.emplace_back("it still needs a whole test");
  if (outcome.module->standing == Standing::beyond_sample) remarks.emplace_back("beyond the sample");
  return remarks;
}

Exit announce(const Context& context, const TestOutcome& outcome, const Lot& lot, std::vector<Alarm> alarms = {}) {
  const RecordedRun& run = outcome.run;
  if (run.result.verdict == Verdict::pass && !outcome.module->failed_earlier.empty())
    alarms.push_back({AlarmKind::failed_earlier, run.serial, outcome.module->failed_earlier});
  Json entry = json_of(outcome);
  entry.update({{"fixture_round_trips", run.fixture_round_trips}, {"lot", lot.name}, {"alarms", json_of(alarms)}});
  if (!run.evidence.empty()) entry["evidence"] = run.evidence.string();
  emit(context, marked(entry, lot.simulated));

  if (run.id == 0) {
    context.complain(run.result.reason.english());
    return Exit::bench_fault;
  }
  const std::vector<std::string> remarks = remarks_on(outcome);
  context.say("{}{}  {}{}{}", lot.simulated ? "SIMULATED  " : "", run.serial, headline_of(context, outcome),
              remarks.empty() ? "" : "  ", joined(remarks, "; "));
  for (const Message& warning : run.result.warnings()) context.complain("warning: " + warning.english());
  for (const Alarm& alarm : alarms) context.complain("alarm: " + alarm.text.english());
  return exit_for(run.result.verdict);
}

void say_evidence(const Context& context, const RecordedRun& run) {
  say_details(context, run.result);
  if (!run.evidence.empty()) context.say("  evidence: {}", printable(run.evidence.string()));
}

/// Whoever types a serial again means to test it again.
TestRequest request_for(const Context& context, Scan scan, bool at_button) {
  scan.by_eye.insert(scan.by_eye.end(), context.options.defects.begin(), context.options.defects.end());
  return {.scan = std::move(scan), .may_be_retest = true, .at_button = at_button, .sim_answers_checklist = true};
}

Exit announce_in(const Context& context, Database& db, const TestingSession& session, const TestOutcome& outcome) {
  return announce(context, outcome, session.lot(), alarms_for(db, session.lot(), session.bench().name));
}

/// A module that is to be wiped comes again within the run, and then its second look gives the status.
Exit announce_in_run(const Context& context, Database& db, const TestingSession& session, const TestOutcome& outcome) {
  const Exit exit = announce_in(context, db, session, outcome);
  return outcome.run.result.wants_wiping() && outcome.module->is_in_sample ? Exit::done : exit;
}

/// A bench error ends no run: the operator mends it, and scans the module again.
Exit test_scanned_modules(const Context& context, Database& db, TestingSession& session) {
  const std::atomic<bool>& stop = StopOnSignal::flag();
  Exit exit = Exit::done;
  std::string line;
  while (const int wanted = session.counts().modules_to_test()) {
    if (!stop) context.err << fmt::format("{} to go. Seat a module, and scan it.\n", wanted) << std::flush;
    if (stop || !std::getline(context.in, line)) {
      context.complain("the sample is not complete; run the lot again to go on");
      return std::max(exit, stop ? Exit::bench_fault : Exit::bad_input);
    }
    if (trimmed(line).empty()) continue;
    try {
      const TestOutcome outcome = session.test(context.actor(), request_for(context, parse_scan(line), true));
      exit = std::max(exit, announce_in_run(context, db, session, outcome));
    } catch (const InputError& error) {
      open_lot_named(db, session.lot().name);  // It throws if the lot was closed meanwhile, which ends the run.
      context.complain(error.what());
    }
  }
  return exit;
}

Exit test_made_up_modules(const Context& context, Database& db, TestingSession& session) {
  Exit exit = Exit::done;
  // Each pass completes a stage, which may call for another.
  for (std::vector<std::string> serials;
       exit != Exit::bench_fault && !(serials = session.simulated_serials_to_test()).empty();) {
    Progress progress(context.err, "Testing", static_cast<int>(serials.size()));
    for (int done = 0; done < std::ssize(serials) && exit != Exit::bench_fault; ++done) {
      progress.show(done);
      const TestOutcome outcome = session.test(context.actor(), request_for(context, {serials[done]}, false));
      progress.hide();
      exit = std::max(exit, announce_in_run(context, db, session, outcome));
      if (outcome.run.result.incomplete) exit = Exit::bench_fault;  // Nobody is there to mend the bench.
    }
  }
  return exit;
}

Answers answers_in(const Options& options) {
  Answers answers{options.defects};
  for (const auto& [opinion, marks] : options.overruled) {
    for (const std::string& text : marks) {
      const std::size_t equals = std::min(text.size(), text.find('='));
      answers.overrulings.push_back(
          {std::atoi(text.c_str()), opinion, options.reason, text.substr(std::min(text.size(), equals + 1))});
    }
  }
  return answers;
}

}  // namespace

Exit review_modules(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  const Lot lot = lot_named(*db, options.lot);
  const auto serial = options.serial.empty() ? std::nullopt : std::optional(options.serial);
  Exit exit = Exit::done;
  for (const ReviewedRun& reviewed : review_modules(*db, context.actor(), lot, serial, answers_in(options))) {
    const Run& run = reviewed.run;
    exit = std::max(exit, announce(context, {{run.id, run.start.serial, run.result.value()}, reviewed.module}, lot));
  }
  return exit;
}

void say_details(const Context& context, const RunResult& result) {
  for (std::size_t i = 1; i < result.defects.size(); ++i) {
    if (!result.defects[i].size.is_known()) context.say("  {}", describe(result.defects[i]));
  }
  for (const auto& list : {result.defects, result.marks}) {
    for (const Defect& mark : list) {
      if (!mark.size.number && !mark.size.is_known()) continue;
      context.say("  mark{}: {}{}{}", mark.size.number ? fmt::format(" {}", *mark.size.number) : " by eye",
                  describe(mark), mark.size.near_limit ? "; near a limit" : "",
                  mark.set_aside.empty() ? "" : "; " + mark.set_aside.english());
    }
  }
  if (!result.cosmetic_note.empty()) context.say("  {}", result.cosmetic_note);
  for (const Measurement& reading : result.measurements) {
    context.say("  {:<13} {:>12}  {}{}", reading.name, reading.value_text(), reading.limits_text(),
                reading.within_limits() ? "" : "  OUTSIDE");
  }
  for (const Measurement& margin : result.margins) {
    const char* remark = is_near_miss(margin) ? "  NEAR MISS" : "";
    context.say("  {:<13} {:>10.0f} %  {}{}", margin.name, margin.value, margin.limits_text(),
                margin.within_limits() ? remark : "  OUTSIDE");
  }
}

Exit test_module(const Context& context) {
  const Options& options = context.options;
  const Scan scan = parse_scan(options.serial);
  const auto db = context.open_database();
  const StopOnSignal signals;
  TestingSession session(*db, context.bench_access(), lot_named(*db, options.lot));
  context.warn_of_simulation(session.lot().product());
  TestOutcome outcome;
  try {
    outcome = session.test(context.actor(), request_for(context, scan, false));
  } catch (const BenchError& error) {
    return announce(context, {{.serial = scan.serial, .result = {.reason = error.message()}}}, session.lot());
  }
  const Exit exit = announce_in(context, *db, session, outcome);
  say_evidence(context, outcome.run);
  session.write_trace();
  return exit;
}

Exit test_from_pictures(const Context& context) {
  const Options& options = context.options;
  const Actor actor = context.actor();
  const PictureTestRequest request{options.lot, request_for(context, parse_scan(options.serial), false).scan,
                                   context.bench_access().on_unsaved};
  const auto db = context.open_database();
  const PictureTest test =
      options.capture ? test_from_capture(*db, actor, request, *options.capture)
                      : test_from_photograph(*db, actor, request,
                                             {options.photo.value(), options.expect, parse_corners(options.corners)});
  const Exit exit = announce(context, test.outcome, test.lot, test.alarms);
  say_evidence(context, test.outcome.run);
  if (!test.warning.empty()) context.complain("warning: " + test.warning);
  return exit;
}

Exit test_sample(const Context& context, Database& db, const Lot& lot, bool makes_up_serials) {
  context.actor();  // A bad name is refused before a device is opened.
  BenchAccess access = context.bench_access();
  access.on_progress = [&](Step step, const Picture&, double) {
    if (step == Step::start_button) context.err << "Press start.\n" << std::flush;
  };
  const StopOnSignal signals;
  TestingSession session(db, access, lot);
  context.warn_of_simulation(lot.product());
  session.open_bench();
  const Exit exit =
      makes_up_serials ? test_made_up_modules(context, db, session) : test_scanned_modules(context, db, session);
  session.write_trace();
  return exit;
}

Exit run_lot(const Context& context) {
  const auto db = context.open_database();
  const Lot lot = lot_named(*db, context.options.lot);
  const bool makes_up_serials =
      is_simulated_bench(context.options.bench) && !context.options.sim_scans && !context.has_piped_input();
  const Exit exit = test_sample(context, *db, lot, makes_up_serials);
  say_standing(context, lot, load_lot_state(*db, lot).tally);
  return exit;
}

}  // namespace oledqc
