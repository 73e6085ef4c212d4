#include <set>

#include "db/lots.hpp"
#include "db/reviews.hpp"
#include "db/runs.hpp"
#include "base/timestamp.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/corners.hpp"
#include "station/cli/json_output.hpp"
#include "station/cli/progress.hpp"
#include "station/cli/stop_on_signal.hpp"
#include "station/workflows/testing/testing_session.hpp"
#include "station/workflows/process_watch.hpp"
#include "station/workflows/testing/picture_testing.hpp"

namespace oledqc {
namespace {

Json run_json(const RecordedRun& run, const Lot& lot) {
  Json entry{{"serial", run.serial}};
  entry.update(json_of(run.result));
  entry.update(marked({{"fixture_round_trips", run.fixture_round_trips},
                       {"lot", lot.name},
                       {"run", run.id != 0 ? Json(run.id) : Json()}},
                      lot.simulated));
  if (!run.evidence.empty()) entry["evidence"] = run.evidence.string();
  return entry;
}

void announce(const Context& context, const RecordedRun& run, const Lot& lot, std::vector<Alarm> alarms = {}) {
  if (run.result.verdict == Verdict::pass && !run.failed_earlier.empty())
    alarms.push_back({AlarmKind::failed_earlier, run.serial, run.failed_earlier});
  Json entry = run_json(run, lot);
  entry["alarms"] = json_of(alarms);
  emit(context, entry);
  const RunResult& result = run.result;
  const bool has_bench = !context.options.capture && !context.options.photo;
  const std::array verdicts{"PASS", "FAIL", has_bench ? "BENCH ERROR" : "NOT DECIDED", "INTERRUPTED"};
  std::vector<std::string> remarks;
  if (!result.defects.empty()) remarks.push_back(describe(result.defects.front()));
  if (result.defects.size() > 1) remarks.push_back(fmt::format("and {} more", result.defects.size() - 1));
  if (!result.reason.empty()) remarks.push_back(result.reason);
  if (result.verdict != Verdict::error && !result.not_measured.empty()) {
    remarks.push_back("not measured: " + joined(result.not_measured));
  }
  if (!result.awaiting.empty()) remarks.push_back("still to check by eye: " + joined(result.checklist));
  context.say("{}{}  {}{}{}", lot.simulated ? "SIMULATED  " : "", run.serial,
              verdicts.at(static_cast<std::size_t>(result.verdict)), remarks.empty() ? "" : "  ",
              joined(remarks, "; "));
  for (const std::string& warning : result.warnings()) context.complain("warning: " + warning);
  for (const Alarm& alarm : alarms) context.complain("alarm: " + alarm.text);
}

/// Whatever can be refused is refused here, before a device is opened.
ChosenBench bench_for(const Context& context, Database& db, const Lot& lot) {
  require_open(db, lot);
  context.operator_name();
  ChosenBench chosen(context.options, context.clock, lot.product());
  check_same_world(lot, chosen.config);
  parse_entries(context.options.defects, chosen.setup.product);
  return chosen;
}

/// A bench error ends no run: the operator mends it, and scans the module again.
Exit run_real_lot(const Context& context, Database& db, const Lot& lot) {
  ChosenBench chosen = bench_for(context, db, lot);
  const StopOnSignal signals(chosen);
  Bench& bench = chosen.bench();
  Inspection inspection(db, lot, bench, chosen.setup, context.operator_name());
  Exit exit = Exit::done;
  std::string line;
  while (const int wanted = inspection.standing().modules_wanted()) {
    if (!bench.stop_requested())
      context.err << fmt::format("{} to go. Seat a module, and scan it.\n", wanted) << std::flush;
    if (bench.stop_requested() || !std::getline(context.in, line)) {
      context.complain("the sample is not complete; run the lot again to go on");
      return std::max(exit, bench.stop_requested() ? Exit::bench_fault : Exit::bad_input);
    }
    if (trimmed(line).empty()) continue;
    try {
      auto [serial, by_eye] = parse_scan(line);
      by_eye.insert(by_eye.end(), context.options.defects.begin(), context.options.defects.end());
      if (chosen.config.has(Line::start)) context.err << "Press start.\n" << std::flush;
      if (!bench.wait_for_start()) continue;
      const RecordedRun run = inspection.test(serial, by_eye);
      announce(context, run, lot, alarms_for(db, lot, chosen.config.name));
      exit = std::max(exit, exit_for(run.result.verdict));
    } catch (const InputError& error) {
      require_open(db, lot);
      context.complain(error.what());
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
  const Answers answers = answers_in(options);
  const bool is_empty = answers.findings.empty() && answers.overrulings.empty();
  if (is_empty || (options.serial.empty() &&
                   (answers.findings != std::vector<std::string>{all_fine} || !answers.overrulings.empty()))) {
    throw InputError("give --all-fine, or one module's --serial and what was seen on it");
  }
  const auto db = context.open_database();
  const Lot lot = load_lot(*db, options.lot);
  std::vector<Run> runs = options.serial.empty() ? load_runs(*db, lot, Detail::verdicts)
                                                 : load_runs_of(*db, lot, checked_label(options.serial, "serial"));
  std::erase_if(runs, [](const Run& run) { return !run.can_be_reviewed(); });
  if (runs.empty()) throw InputError("no such module awaits its checklist; see `oledqc lot show`");
  if (!options.serial.empty()) runs.resize(1);
  db->write([&] {
    for (Run& run : runs) run = review_run(*db, lot, run.id, answers, {context.operator_name(), utc_now()});
  });
  Exit exit = Exit::done;
  for (const Run& run : runs) {
    announce(context, {run.id, run.start.serial, *run.result}, lot);
    exit = std::max(exit, exit_for(run.result->verdict));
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
                  mark.set_aside.empty() ? "" : "; " + mark.set_aside);
    }
  }
  if (!result.cosmetic_note.empty()) context.say("  {}", result.cosmetic_note);
  for (const Measurement& reading : result.measurements) {
    context.say("  {:<11} {:>12}  {}{}", reading.name, reading.value_text(), reading.limits_text(),
                reading.within_limits() ? "" : "  OUTSIDE");
  }
}

Exit test_module(const Context& context) {
  const Options& options = context.options;
  const std::string serial = checked_label(options.serial, "serial");
  const auto db = context.open_database();
  const Lot lot = load_lot(*db, options.lot);
  ChosenBench chosen = bench_for(context, *db, lot);
  std::vector<std::string> by_eye = options.defects;
  if (SimulatedRig* simulation = chosen.simulation()) {
    by_eye.push_back(
        simulation->seat(module_seed(options.sim_seed.value_or(0), serial), options.sim_fault.value_or("")));
  }
  chosen.start_trace();
  const StopOnSignal signals(chosen);
  RecordedRun run;
  try {
    run = Inspection(*db, lot, chosen.bench(), chosen.setup, context.operator_name()).test(serial, by_eye);
  } catch (const BenchError& error) {
    emit(context, run_json({.serial = serial, .result = {.reason = error.what()}}, lot));
    throw;
  }
  announce(context, run, lot, alarms_for(*db, lot, chosen.config.name));
  say_details(context, run.result);
  if (!run.evidence.empty()) context.say("  evidence: {}", printable(run.evidence.string()));
  chosen.write_trace();
  return exit_for(run.result.verdict);
}

Exit test_from_pictures(const Context& context) {
  const Options& options = context.options;
  const PictureTestRequest request{options.lot, options.serial, context.operator_name(), options.defects};
  const auto db = context.open_database();
  const PictureTest test =
      options.capture
          ? test_from_capture(*db, request, *options.capture)
          : test_from_photograph(*db, request, {options.photo.value(), options.expect, parse_corners(options.corners)});
  announce(context, test.run, test.lot, test.alarms);
  say_details(context, test.run.result);
  if (!test.run.evidence.empty()) context.say("  evidence: {}", printable(test.run.evidence.string()));
  if (!test.warning.empty()) context.complain("warning: " + test.warning);
  return exit_for(test.run.result.verdict);
}

Exit run_simulated_lot(const Context& context, Database& db, const Lot& lot, const std::vector<std::string>& faults) {
  const Options& options = context.options;
  const double rate = options.sim_defect_rate.value_or(options.sim_fault ? 1 : 0);
  if (!Limits<double>{0, 1}.hold(rate)) throw InputError("--sim-defect-rate is no share; give from 0 to 1, like 0.02");
  ChosenBench chosen = bench_for(context, db, lot);
  SimulatedRig& rig = *chosen.simulation();
  const StopOnSignal signals(chosen);
  Inspection inspection(db, lot, chosen.bench(), chosen.setup, context.operator_name());
  rig.seat(0, options.sim_fault.value_or(""));
  chosen.start_trace();

  const LotTally before = inspection.standing();
  std::set<std::string> judged;
  for (const TestedModule& module : before.modules) {
    if (module.deciding_run) judged.insert(module.serial);
  }
  Exit exit = Exit::done;
  int number = 0;
  // Each pass completes a stage, which may call for another.
  for (int wanted = 0; exit != Exit::bench_fault && (wanted = inspection.standing().modules_wanted()) != 0;) {
    Progress progress(context.err, "Testing", wanted);
    for (int done = 0; done < wanted && exit != Exit::bench_fault;) {
      const std::string serial = fmt::format("SIM-{:04}", ++number);
      if (judged.contains(serial)) continue;
      progress.show(done++);
      const std::uint64_t seed = module_seed(options.sim_seed.value_or(0), serial);
      const RecordedRun run = inspection.test(serial, {rig.seat(seed, draw_fault(seed, rate, faults))});
      progress.hide();
      announce(context, run, lot, alarms_for(db, lot, chosen.config.name));
      exit = std::max(exit, exit_for(run.result.verdict));
    }
  }
  chosen.write_trace();
  return exit;
}

Exit run_lot(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  const Lot lot = load_lot(*db, options.lot);
  const auto faults = options.sim_fault ? std::vector{*options.sim_fault} : major_faults();
  const Exit exit = is_simulated_bench(options.bench) ? run_simulated_lot(context, *db, lot, faults)
                                                      : run_real_lot(context, *db, lot);
  say_standing(context, lot, tally(lot, load_runs(*db, lot, Detail::verdicts)));
  return exit;
}

}  // namespace oledqc
