#include "station/workflows/testing/testing_session.hpp"

#include <spdlog/spdlog.h>

#include "db/counts/counted_lot.hpp"
#include "db/lots.hpp"
#include "patterns/evidence.hpp"
#include "spec/cosmetic/second_look.hpp"
#include "spec/labels/identity.hpp"
#include "spec/verdict.hpp"
#include "station/sequence/conclusion.hpp"
#include "station/workflows/bench/calibrated_setup.hpp"
#include "station/workflows/lots/lot_state.hpp"
#include "station/workflows/lots/production.hpp"
#include "station/workflows/studies/reference_checks.hpp"
#include "station/workflows/testing/recording.hpp"

namespace oledqc {
namespace {

double defect_rate_of(const ChosenBench& chosen, int socket) {
  const double rate = chosen.choice().sim_defect_rate.value_or(chosen.sim_fault(socket) ? 1 : 0);
  if (!Limits<double>{0, 1}.hold(rate)) throw InputError("--sim-defect-rate is no share; give from 0 to 1, like 0.02");
  return rate;
}

std::vector<std::string> faults_to_draw_from(const ChosenBench& chosen, int socket) {
  if (const auto fault = chosen.sim_fault(socket)) return {*fault};
  std::vector<std::string> faults = major_faults();
  if (chosen.choice().sim_cosmetic_faults)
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
    if (!run.result || run.start.socket != start.socket) continue;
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
  std::erase_if(runs,
                [&](const Run& run) { return run.start.serial == start.serial || run.start.socket != start.socket; });
  return runs;
}

}  // namespace

/// A module in its socket, with what is known of it so far.
struct TestingSession::Seated {
  int socket = 1;
  Scan scan;
  std::vector<Run> looks;
  bool is_confirmed = false;  ///< The simulated inspector has seen that its fault is no dust.
  Message obstacle;           ///< It is empty if the socket is ready.
  bool was_stopped = false;
  RunStart start;
  std::optional<RunUnderWay> under_way;  ///< It stays empty if there is nothing to record.
  Observations seen;
  RunResult result;
};

TestingSession::TestingSession(Database& db, const BenchAccess& access, Lot lot) : db_(db), lot_(std::move(lot)) {
  require_open(db, lot_);
  check_bench_suits(access.choice, lot_);
  chosen_ = std::make_unique<ChosenBench>(access, lot_.product());
  if (SimulatedRig* rig = chosen_->simulation()) {
    // These find a wrong option before the first module that it would apply to.
    for (int socket = 1; socket <= bench().socket_count(); ++socket) {
      defect_rate_of(*chosen_, socket);
      if (access.choice.sim_defect_rate || bench().socket)
        rig->seat(0, chosen_->sim_fault(socket).value_or(""), {}, socket);
    }
  }
}

TestingSession::~TestingSession() = default;

const BenchConfig& TestingSession::bench() const { return chosen_->config; }

void TestingSession::open_bench() { any_socket(); }

Bench& TestingSession::any_socket() {
  // A socket that is out of order must not keep the others from work.
  for (int socket = 1;; ++socket) {
    try {
      return chosen_->bench_of(socket);
    } catch (const BenchError&) {
      if (socket == bench().socket_count()) throw;
    }
  }
}

bool TestingSession::has_start_button() const { return bench().has(Line::start) && !bench().simulated; }

bool TestingSession::start_was_pressed() {
  try {
    return any_socket().start_was_pressed();
  } catch (const BenchError&) {
    chosen_->close();
    throw;
  }
}

void TestingSession::write_trace() { chosen_->write_trace(); }

LotCounts TestingSession::counts() { return load_lot_summary(db_, lot_).counts; }

std::vector<std::string> TestingSession::simulated_serials_to_test() {
  const LotTally now = load_lot_state(db_, lot_).tally;
  std::set<std::string> judged;
  for (const TestedModule& module : now.modules) {
    if (module.deciding_run) judged.insert(serial_key(module.serial));
  }
  std::vector<std::string> serials = now.modules_to_retest();
  const int wanted = now.modules_to_test();
  for (const std::string& passed : serials_to_draw(db_, lot_)) {
    if (std::ssize(serials) < wanted && !judged.contains(serial_key(passed))) serials.push_back(passed);
  }
  for (int number = 1; std::ssize(serials) < wanted; ++number) {
    std::string serial = fmt::format("SIM-{:04}", number);
    if (!judged.contains(serial)) serials.push_back(std::move(serial));
  }
  return serials;
}

void TestingSession::admit(std::vector<TestRequest>& requests) {
  require_open(db_, lot_);
  require_line_running(db_, lot_);
  std::map<std::string, int> sockets;
  std::vector<std::string> serials;
  for (TestRequest& request : requests) {
    if (request.socket > bench().socket_count())
      throw InputError(Message("more_serials_than_sockets", in_quotes(bench().name), bench().socket_count()));
    request.scan = admit_scan(db_, lot_, chosen_->setup.product, request.scan);
    const std::string& serial = request.scan.serial;
    if (const auto [other, is_new] = sockets.emplace(serial_key(serial), request.socket); !is_new)
      throw InputError(Message("serial_in_two_sockets", in_quotes(serial), other->second, request.socket));
    refuse_reference_module(db_, lot_, serial);
    if (!request.may_be_unlisted) check_is_listed(db_, lot_, serial);
    if (!request.may_be_retest) check_is_no_retest(db_, lot_, serial);
    serials.push_back(serial);
  }
  require_room_for(db_, lot_, serials);
}

/// On a simulated bench this also seats the module, and adds the simulated inspector's findings to the request's.
void TestingSession::seat_module(const TestRequest& request, Seated& seated) {
  seated.socket = request.socket;
  seated.scan = request.scan;
  seated.looks = looks_among(load_runs_of(db_, lot_, request.scan.serial));
  SimulatedRig* rig = chosen_->simulation();
  if (rig == nullptr) return;
  const std::uint64_t seed = module_seed(chosen_->choice().sim_seed.value_or(0), request.scan.serial);
  const std::string fault = request.sim_fault.value_or(
      draw_fault(seed, defect_rate_of(*chosen_, seated.socket), faults_to_draw_from(*chosen_, seated.socket)));
  // The simulated operator has wiped the glass after each look.
  const std::string seen =
      rig->seat(seed, fault, {.number = seated.looks.size(), .wipes = seated.looks.size()}, seated.socket);
  if (seen != all_fine || request.sim_answers_checklist) seated.scan.by_eye.push_back(seen);
  seated.is_confirmed = request.sim_answers_checklist && rig->is_plain_to_see(fault);
  if (!std::exchange(is_tracing_, true)) chosen_->start_trace();
}

void TestingSession::get_ready(Load& load, bool at_button) {
  bool awaits_button = at_button && has_start_button();
  bool was_stopped = false;
  for (Seated& seated : load) {
    try {
      Bench& opened = chosen_->bench_of(seated.socket);
      TestSetup& setup = chosen_->setup_in(seated.socket);
      use_latest_calibration(db_, opened, setup);
      seated.obstacle = lock_reason(db_, bench(), lot_.product_id, setup.calibration ? setup.calibration->made.at : "");
      if (seated.obstacle.empty() && awaits_button) {
        if (setup.on_progress) setup.on_progress(Step::start_button, {}, 0);
        was_stopped = !opened.wait_for_start();
        awaits_button = false;
      }
      if (was_stopped) throw Stopped();
    } catch (const Stopped& stop) {
      seated.obstacle = stop.message();
      seated.was_stopped = true;
    } catch (const BenchError& error) {
      seated.obstacle = error.message();
      must_reopen_ = true;
    }
  }
}

/// The runs are written together, so that a lot which has no room for all of them takes none.
void TestingSession::write_starts(const Actor& actor, Load& load) {
  const Signature started = actor.signature();
  std::vector<Seated*> recorded;
  std::vector<std::string> with_findings;
  for (Seated& seated : load) {
    const bool is_ready = seated.obstacle.empty();
    const TestSetup& setup = chosen_->setup_in(seated.socket);
    // This is the result unless the test gets further.
    seated.result =
        conclude_untested(is_ready ? Message("test_cut_off") : seated.obstacle, seated.scan.by_eye, setup.product);
    const bool has_finding = seated.result.verdict == Verdict::fail;
    if (!is_ready && !has_finding && !tells_of_stuck_bus(seated.obstacle)) continue;
    if (has_finding) with_findings.push_back(seated.scan.serial);
    seated.start =
        start_on(bench().of_socket(seated.socket), setup,
                 is_ready ? &chosen_->bench_of(seated.socket).camera() : nullptr, seated.scan.serial, started);
    recorded.push_back(&seated);
  }
  if (recorded.empty()) return;
  const auto write = [&] {
    for (Seated* seated : recorded) seated->under_way.reset();
    recover_runs(db_);  // No module is taken while the result of another is not in the records.
    // A finding is kept before the commit, so that no crash leaves the run without it.
    db_.write([&] {
      for (Seated* seated : recorded) {
        seated->under_way.emplace(db_, lot_, seated->start);
        if (seated->result.verdict == Verdict::fail) seated->under_way->keep(seated->result);
      }
    });
  };
  with_findings.empty() ? write() : write_finding_patiently(joined(with_findings), chosen_->access().on_unsaved, write);
}

void TestingSession::observe(Load& load) {
  std::map<int, const TestSetup*> setups;
  std::map<int, std::vector<Run>> other_modules;
  for (const Seated& seated : load) {
    if (!seated.obstacle.empty()) continue;
    setups[seated.socket] = &chosen_->setup_in(seated.socket);
    other_modules[seated.socket] = latest_runs_of_others(db_, lot_, seated.start);
  }
  if (setups.empty()) return;
  std::map<int, Observations> all_seen = observe_load(chosen_->sockets(), setups);
  for (Seated& seated : load) {
    if (!seated.obstacle.empty()) continue;
    const TestSetup& setup = *setups.at(seated.socket);
    const Observations& seen = seated.seen = std::move(all_seen.at(seated.socket));
    seated.result = conclude(seen, chosen_->bench_of(seated.socket), setup, seated.scan.by_eye);
    seated.was_stopped = seen.was_stopped;
    const bool is_whole = !seated.result.incomplete && seen.trouble().empty();
    if (is_whole && !seated.is_confirmed)
      weigh_looks(seated.result, seated.looks, other_modules.at(seated.socket), setup.product);
    must_reopen_ = must_reopen_ || (!is_whole && !seen.was_stopped);
  }
}

std::vector<TestOutcome> TestingSession::record(Load& load) {
  for (Seated& seated : load) {
    RunResult& result = seated.result;
    if (seated.under_way && tells_of_stuck_bus(result.reason) && !result.has_defect(codes::interface) &&
        was_stuck_and_then_free(db_, lot_, seated.start)) {
      result.defects.push_back({.code = codes::interface, .detail = Message("bus_held_twice")});
      set_verdict(result);
    }
    // Writing the first may take long, and the others must outlive a crash meanwhile.
    if (seated.under_way && &seated != &load.front()) seated.under_way->keep(result);
  }
  std::vector<TestOutcome> outcomes;
  std::size_t unsaved = 0;
  for (Seated& seated : load) {
    const std::string& serial = seated.scan.serial;
    outcomes.push_back({.run = {.serial = serial, .result = {.reason = seated.obstacle}},
                        .was_stopped = seated.was_stopped,
                        .socket = seated.socket});
    if (!seated.under_way) continue;
    const Observations& seen = seated.seen;
    const auto save_evidence = [&](RunResult& saved) {
      if (!seen.judgement) return Evidence{};
      Evidence evidence = keep_evidence(db_, seated.under_way->id(), seen.capture, *seen.judgement, saved);
      if (evidence.jpeg.empty() && bench().keeps_pictures_of_passes)
        evidence.jpeg = keepsake_jpeg(seen.capture, *seen.judgement);
      return evidence;
    };
    try {
      outcomes.back().run =
          save_result(db_, *seated.under_way, serial, seated.result, save_evidence, chosen_->access().on_unsaved);
      outcomes.back().run.fixture_round_trips = seen.fixture_round_trips;
    } catch (const BenchError& error) {
      if (++unsaved == load.size()) throw;
      outcomes.back().run.result.reason = error.message();
    }
  }
  return outcomes;
}

std::vector<TestOutcome> TestingSession::test_load(const Actor& actor, std::vector<TestRequest> requests) {
  require_role(actor, duties::test_modules);
  admit(requests);
  Load load;
  for (const TestRequest& request : requests) seat_module(request, load.emplace_back());
  get_ready(load, std::ranges::any_of(requests, &TestRequest::at_button));
  write_starts(actor, load);
  observe(load);
  if (std::exchange(must_reopen_, false)) chosen_->close();
  std::vector<TestOutcome> outcomes = record(load);
  for (TestOutcome& outcome : outcomes) {
    const RecordedRun& run = outcome.run;
    if (run.id == 0) continue;
    spdlog::info("{}run {}, lot {}, serial {}: {} {}", lot_.simulated ? "SIMULATED " : "", run.id, in_quotes(lot_.name),
                 in_quotes(run.serial), name_of(run.result.verdict),
                 run.result.defects.empty() ? run.result.reason.english() : describe(run.result.defects.front()));
    outcome.module = load_module(db_, lot_, run.serial);
  }
  return outcomes;
}

std::vector<std::string> simulated_faults(const Product& product) {
  std::vector<std::string> faults = major_faults();
  faults.insert(faults.end(), {blemishes::dust, blemishes::scratched_film});
  for (const auto& [code, defect_class] : product.cosmetic.codes) faults.push_back(code);
  return faults;
}

}  // namespace oledqc
