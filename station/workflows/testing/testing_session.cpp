#include "station/workflows/testing/testing_session.hpp"

#include <spdlog/spdlog.h>

#include "db/lots.hpp"
#include "spec/cosmetic/second_look.hpp"
#include "spec/labels/identity.hpp"
#include "spec/verdict.hpp"
#include "station/sequence/conclusion.hpp"
#include "station/workflows/bench/calibrated_setup.hpp"
#include "station/workflows/lots/lot_state.hpp"
#include "station/workflows/studies/reference_checks.hpp"
#include "station/workflows/testing/recording.hpp"

namespace oledqc {
namespace {

double defect_rate_of(const BenchChoice& choice) {
  const double rate = choice.sim_defect_rate.value_or(choice.sim_fault ? 1 : 0);
  if (!Limits<double>{0, 1}.hold(rate)) throw InputError("--sim-defect-rate is no share; give from 0 to 1, like 0.02");
  return rate;
}

std::vector<std::string> faults_to_draw_from(const BenchChoice& choice) {
  if (choice.sim_fault) return {*choice.sim_fault};
  std::vector<std::string> faults = major_faults();
  if (choice.sim_cosmetic_faults)
    faults.insert(faults.end(), {codes::spot, codes::scratch, codes::bubble, codes::chip});
  return faults;
}

/// The bus is stuck with this module now. If it was so before, and another module has worked since, the short is this
/// one's.
bool was_stuck_and_then_free(Database& db, const Lot& lot, const RunStart& start) {
  constexpr int runs_to_recall = 200;
  bool was_stuck = false;
  bool was_free = false;
  for (const Run& run : latest_runs(db, lot, start.bench, runs_to_recall)) {
    if (!run.result) continue;
    const bool is_stuck = tells_of_stuck_bus(run.result->reason);
    if (run.start.serial == start.serial) {
      was_stuck = was_stuck || is_stuck;
    } else {
      was_free = was_stuck && !run.result->incomplete && run.result->verdict != Verdict::error &&
                 run.result->verdict != Verdict::interrupted && !run.result->has_defect(codes::interface);
    }
  }
  return was_free;
}

std::vector<Run> latest_runs_of_others(Database& db, const Lot& lot, const RunStart& start) {
  constexpr int runs_to_recall = 30;
  std::vector<Run> runs = latest_runs(db, lot, start.bench, runs_to_recall);
  std::erase_if(runs, [&](const Run& run) { return run.start.serial == start.serial; });
  return runs;
}

}  // namespace

/// The module in the socket, with what is known of it before its test.
struct TestingSession::Seated {
  Scan scan;
  std::vector<Run> looks;
  bool is_confirmed = false;  ///< The simulated inspector has seen that its fault is no dust.
};

/// Whether the bench can begin a test.
struct TestingSession::Readiness {
  Message obstacle;  ///< It is empty if the bench is ready.
  bool was_stopped = false;
};

TestingSession::TestingSession(Database& db, const BenchAccess& access, Lot lot) : db_(db), lot_(std::move(lot)) {
  require_open(db, lot_);
  check_bench_suits(access.choice, lot_);
  chosen_ = std::make_unique<ChosenBench>(access, lot_.product());
  if (SimulatedRig* rig = chosen_->simulation()) {
    // These find a wrong option before the first module that it would apply to.
    defect_rate_of(access.choice);
    if (access.choice.sim_defect_rate) rig->seat(0, access.choice.sim_fault.value_or(""));
  }
}

TestingSession::~TestingSession() = default;

const BenchConfig& TestingSession::bench() const { return chosen_->config; }

void TestingSession::open_bench() { chosen_->bench(); }

bool TestingSession::has_start_button() const { return bench().has(Line::start) && !bench().simulated; }

bool TestingSession::start_was_pressed() {
  try {
    return chosen_->bench().start_was_pressed();
  } catch (const BenchError&) {
    chosen_->close();
    throw;
  }
}

void TestingSession::write_trace() { chosen_->write_trace(); }

LotTally TestingSession::counts() { return load_lot_state(db_, lot_).tally; }

std::vector<std::string> TestingSession::simulated_serials_to_test() {
  const LotTally now = counts();
  std::set<std::string> judged;
  for (const TestedModule& module : now.modules) {
    if (module.deciding_run) judged.insert(serial_key(module.serial));
  }
  std::vector<std::string> serials = now.modules_to_retest();
  const int wanted = now.modules_to_test();
  for (int number = 1; std::ssize(serials) < wanted; ++number) {
    std::string serial = fmt::format("SIM-{:04}", number);
    if (!judged.contains(serial)) serials.push_back(std::move(serial));
  }
  return serials;
}

/// On a simulated bench this also seats the module, and adds the simulated inspector's findings to the request's.
TestingSession::Seated TestingSession::seat_module(const TestRequest& request) {
  Seated seated{request.scan, looks_among(load_runs_of(db_, lot_, request.scan.serial))};
  SimulatedRig* rig = chosen_->simulation();
  if (rig == nullptr) return seated;
  const BenchChoice& choice = chosen_->choice();
  const std::uint64_t seed = module_seed(choice.sim_seed.value_or(0), request.scan.serial);
  const std::string fault =
      request.sim_fault.value_or(draw_fault(seed, defect_rate_of(choice), faults_to_draw_from(choice)));
  // The simulated operator has wiped the glass after each look.
  const std::string seen = rig->seat(seed, fault, {.number = seated.looks.size(), .wipes = seated.looks.size()});
  if (seen != all_fine || request.sim_answers_checklist) seated.scan.by_eye.push_back(seen);
  seated.is_confirmed = request.sim_answers_checklist && rig->is_plain_to_see(fault);
  if (!std::exchange(is_tracing_, true)) chosen_->start_trace();
  return seated;
}

TestingSession::Readiness TestingSession::get_ready(const TestRequest& request) {
  try {
    Bench& opened = chosen_->bench();
    TestSetup& setup = chosen_->setup;
    use_latest_calibration(db_, opened, setup);
    const Message lock =
        lock_reason(db_, bench(), lot_.product_id, setup.calibration ? setup.calibration->made.at : "");
    if (!lock.empty()) return {lock};
    if (request.at_button && has_start_button()) {
      if (setup.on_progress) setup.on_progress(Step::start_button, {}, 0);
      if (!opened.wait_for_start()) throw Stopped();
    }
    return {};
  } catch (const Stopped& stop) {
    return {stop.message(), true};
  } catch (const BenchError& error) {
    chosen_->close();
    return {error.message()};
  }
}

TestOutcome TestingSession::run_and_record(const Actor& actor, const Seated& seated, const Readiness& readiness) {
  const Scan& scan = seated.scan;
  const bool is_ready = readiness.obstacle.empty();
  const TestSetup& setup = chosen_->setup;
  // This is the result unless the test gets further.
  RunResult result =
      conclude_untested(is_ready ? Message("test_cut_off") : readiness.obstacle, scan.by_eye, setup.product);
  const bool has_finding = result.verdict == Verdict::fail;
  if (!is_ready && !has_finding && !tells_of_stuck_bus(readiness.obstacle))
    return {.run = {.serial = scan.serial, .result = {.reason = readiness.obstacle}},
            .was_stopped = readiness.was_stopped};

  const UnsavedListener& listener = chosen_->access().on_unsaved;
  const RunStart start =
      start_on(*chosen_, is_ready ? &chosen_->bench().camera() : nullptr, scan.serial, actor.signature());
  std::optional<RunUnderWay> under_way;
  const auto write_start = [&] {
    recover_runs(db_);  // No module is taken while the result of another is not in the records.
    // The finding is kept before the commit, so that no crash leaves the run without it.
    db_.write([&] {
      under_way.emplace(db_, lot_, start);
      if (has_finding) under_way->keep(result);
    });
  };
  if (has_finding) {
    write_finding_patiently(scan.serial, listener, write_start);
  } else {
    write_start();
  }

  Observations seen;
  if (is_ready) {
    const std::vector<Run> other_modules = latest_runs_of_others(db_, lot_, start);
    seen = observe_module(chosen_->bench(), setup);
    result = conclude(seen, chosen_->bench(), setup, scan.by_eye);
    const bool is_whole = !result.incomplete && seen.trouble().empty();
    if (is_whole && !seated.is_confirmed) weigh_looks(result, seated.looks, other_modules, setup.product);
    if (!is_whole && !seen.was_stopped) chosen_->close();
  }
  if (tells_of_stuck_bus(result.reason) && !result.has_defect(codes::interface) &&
      was_stuck_and_then_free(db_, lot_, start)) {
    result.defects.push_back({.code = codes::interface, .detail = Message("bus_held_twice")});
    set_verdict(result);
  }

  const auto save_evidence = [&](RunResult& saved) {
    return seen.judgement ? keep_evidence(db_, under_way->id(), seen.capture, *seen.judgement, saved) : Evidence{};
  };
  TestOutcome outcome{.run = save_result(db_, *under_way, scan.serial, result, save_evidence, listener),
                      .was_stopped = readiness.was_stopped || seen.was_stopped};
  outcome.run.fixture_round_trips = seen.fixture_round_trips;
  return outcome;
}

TestOutcome TestingSession::test(const Actor& actor, TestRequest request) {
  require_role(actor, duties::test_modules);
  require_open(db_, lot_);
  request.scan = admit_scan(db_, lot_, chosen_->setup.product, request.scan);
  const std::string& serial = request.scan.serial;
  refuse_reference_module(db_, lot_, serial);
  if (!request.may_be_retest) check_is_no_retest(db_, lot_, serial);

  const Seated seated = seat_module(request);
  TestOutcome outcome = run_and_record(actor, seated, get_ready(request));
  const RunResult& result = outcome.run.result;
  if (outcome.run.id == 0) return outcome;
  spdlog::info("{}run {}, lot {}, serial {}: {} {}", lot_.simulated ? "SIMULATED " : "", outcome.run.id,
               in_quotes(lot_.name), in_quotes(serial), name_of(result.verdict),
               result.defects.empty() ? result.reason.english() : describe(result.defects.front()));
  outcome.module = load_module(db_, lot_, serial);
  return outcome;
}

std::vector<std::string> simulated_faults(const Product& product) {
  std::vector<std::string> faults = major_faults();
  faults.insert(faults.end(), {blemishes::dust, blemishes::scratched_film});
  for (const auto& [code, defect_class] : product.cosmetic.codes) faults.push_back(code);
  return faults;
}

}  // namespace oledqc
