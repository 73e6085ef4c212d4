#include "station/console/bench_worker.hpp"

#include <future>

#include <spdlog/spdlog.h>

#include "station/workflows/lots/production.hpp"
#include "station/workflows/records/records.hpp"

namespace oledqc {
namespace {

using Activity = BenchState::Activity;
constexpr Duration button_interval = 8ms;
constexpr Duration progress_delay = 60ms;

std::int64_t ms_since_1970() { return std::chrono::system_clock::now().time_since_epoch() / 1ms; }

/// A scan that was meant for another lot must not land in this one's load.
void claim_next_load(BenchState& state, const Lot& lot) {
  if (state.next_lot != lot.name && !state.next.is_blank())
    throw InputError(Message("other_lot_has_scans", in_quotes(state.next_lot)));
  state.next_lot = lot.name;
}

void end_job(BenchState& state) {
  state.activity = Activity::idle;
  state.job = {};
  state.unsaved = {};
}

}  // namespace

BenchWorker::BenchWorker(BenchChoice choice, Clock& clock, const std::string& database, double sim_pace)
    : choice_(std::move(choice)),
      clock_(clock),
      sim_pace_(sim_pace),
      // A page that outlives the program must not take the new one's numbers for the old.
      state_{.version = ms_since_1970() * 100, .picture_number = ms_since_1970() * 100},
      db_(open_records(database, IfMissing::refuse)),
      thread_([this] { serve(); }) {}

BenchWorker::~BenchWorker() {
  shut_down();
  if (thread_.joinable()) thread_.join();
}

void BenchWorker::retire() {
  publish([this](BenchState& state) {
    if (state.activity != Activity::idle) throw BenchBusy();
    ending_ = stop_ = true;
  });
  thread_.join();
  session_.reset();
}

void BenchWorker::shut_down() {
  publish([this](BenchState&) { ending_ = stop_ = true; });
}

void BenchWorker::publish(const std::function<void(BenchState&)>& change) {
  const std::scoped_lock lock(mutex_);
  change(state_);
  ++state_.version;
  changed_.notify_all();
}

BenchState BenchWorker::state(std::int64_t seen, Duration patience) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, patience, [&] { return state_.version != seen || ending_; });
  // Steps are gathered, so that the verdict finds the page listening, and not busy drawing them.
  if (seen >= 0)
    changed_.wait_for(lock, progress_delay, [&] { return state_.activity != Activity::testing || ending_; });
  return state_;
}

void BenchWorker::choose(const Lot& lot, const Actor& actor) {
  check_bench_suits(choice_, lot);
  const int sockets = description().socket_count();
  publish([&](BenchState& state) {
    if (state.lot != lot.name && state.activity == Activity::testing) throw BenchBusy();
    // The modules of a load wait for their bins, whichever lot someone looks at meanwhile.
    if (state.lot != lot.name && (sockets == 1 || state.load.empty())) {
      state = {.version = state.version,
               .activity = state.activity,
               .job = state.job,
               .lot = lot.name,
               .serial = state.activity == Activity::idle ? "" : state.serial,
               .picture_number = state.picture_number,
               .next = state.next,
               .next_lot = state.next_lot,
               .unsaved = state.unsaved};
    }
    if (state.next.sockets() != sockets) state.next = NextLoad(sockets);
    operator_ = {lot, actor};
  });
}

void BenchWorker::forget_operator(const std::string& operator_name) {
  publish([&](BenchState&) {
    if (operator_ && operator_->actor.name == operator_name) operator_.reset();
  });
}

void BenchWorker::forget_lot(const Lot& lot) {
  publish([&](BenchState& state) {
    if (operator_ && operator_->lot.id == lot.id) operator_.reset();
    if (state.next_lot == lot.name) state.next = NextLoad(state.next.sockets());
    if (state.lot != lot.name || state.activity == Activity::testing) return;
    state.outcomes.clear();
    state.load.clear();
  });
}

void BenchWorker::set_sim_fault(const std::string& fault) {
  publish([&](BenchState& state) { state.sim_fault = fault; });
}

void BenchWorker::amend(const Run& run, const TestedModule& module) {
  publish([&](BenchState& state) {
    const auto shown =
        std::ranges::find(state.outcomes, run.id, [](const TestOutcome& outcome) { return outcome.run.id; });
    if (shown == state.outcomes.end()) return;
    shown->run.result = run.result.value();
    shown->module = module;
    shown->is_reviewed = true;
    state.recorded_at_ms = ms_since_1970();
  });
}

void BenchWorker::withdraw(std::int64_t run_id) {
  publish([&](BenchState& state) {
    std::erase_if(state.outcomes, [&](const TestOutcome& outcome) { return outcome.run.id == run_id; });
  });
}

void BenchWorker::stop(const Actor& actor, std::optional<std::int64_t> job) {
  const std::scoped_lock lock(mutex_);
  if (state_.activity == Activity::idle || (job && *job != state_.job.number) || stop_) return;
  spdlog::info("{} stops the job of {}", in_quotes(actor.name), in_quotes(state_.job.by));
  stopped_by_ = actor.name;
  stop_ = true;
}

void BenchWorker::hand_over(BenchState fresh, std::function<void()> job) {
  if (state_.activity != Activity::idle || ending_) throw BenchBusy();
  fresh.job.number = fresh.version = state_.version;
  fresh.picture_number = state_.picture_number;
  fresh.next = state_.next;
  fresh.next_lot = state_.next_lot;
  state_ = std::move(fresh);
  // The button must not put a study's module, or another lot's, into the operator's lot.
  if (operator_ && operator_->lot.name != state_.lot) operator_.reset();
  stopped_by_ = state_.job.by;
  stop_ = false;
  job_ = std::move(job);
}

void BenchWorker::start_test(const Lot& lot, const Actor& actor, const TestRequest& request) {
  check_bench_suits(choice_, lot);
  begin_test({lot, actor}, request);
}

void BenchWorker::begin_test(const Operator& who,
                             const std::function<std::vector<TestRequest>(BenchState&)>& take_load) {
  publish([&](BenchState& state) {
    if (state.activity != Activity::idle || ending_) throw BenchBusy();
    const std::vector<TestRequest> load = take_load(state);
    hand_over({.activity = Activity::testing,
               .job = {.by = who.actor.name},
               .lot = who.lot.name,
               .serial = load.front().scan.serial,
               .load = load},
              [this, who, load] { test(who, load); });
  });
}

void BenchWorker::begin_test(const Operator& who, TestRequest request) {
  begin_test(who, [&](const BenchState& state) {
    request.sim_fault = state.lot == who.lot.name ? state.sim_fault : "";
    return std::vector{request};
  });
}

void BenchWorker::add_to_load(const Lot& lot, ScannedModule scanned) {
  // A scan that is refused changes the load too, so the pages must hear of it.
  std::exception_ptr refusal;
  publish([&](BenchState& state) {
    claim_next_load(state, lot);
    std::vector<std::string> under_test;
    for (const TestRequest& request : state.load) {
      if (state.activity == Activity::testing) under_test.push_back(request.scan.serial);
    }
    scanned.request.sim_fault = std::exchange(state.sim_fault, {});
    state.button_notice = {};
    try {
      state.next.add(scanned, under_test);
    } catch (const InputError&) {
      refusal = std::current_exception();
    }
  });
  if (refusal) std::rethrow_exception(refusal);
}

void BenchWorker::miss_scan(const Actor& actor, const std::optional<std::string>& lot, const std::string& text) {
  publish([&](BenchState& state) {
    if (state.next.sockets() == 1 || !operator_ || operator_->actor.name != actor.name) return;
    if (state.next.is_blank() && lot != operator_->lot.name) return;
    if (state.next.is_blank()) state.next_lot = operator_->lot.name;
    state.next.miss(text);
  });
}

void BenchWorker::change_load(const Lot& lot, ScanCommand command) {
  publish([&](BenchState& state) {
    // The scans of a lot that has been closed could otherwise never be taken back.
    if (command != ScanCommand::undo) claim_next_load(state, lot);
    state.next.obey(command);
  });
}

void BenchWorker::start_load(Database& db, const Lot& lot, const Actor& actor) {
  // The start clears the screen, and nobody would then know in which bin these modules belong.
  const BenchState shown = state();
  for (const TestOutcome& outcome : shown.outcomes) {
    if (outcome.run.id == 0) continue;
    const Lot last = lot_named(db, shown.lot);
    if (!last.closed && load_module(db, last, outcome.run.serial).awaits == Awaits::checklist)
      throw InputError(Message("checklists_before_next_load", in_quotes(last.name)));
  }
  // The live view or a restart clears the screen too, and the page then shows the load from the records.
  if (shown.outcomes.empty() && shown.activity == Activity::idle) {
    for (const PresentOutcome& outcome : latest_load(db, lot, description().name)) {
      if (outcome.module->awaits == Awaits::checklist)
        throw InputError(Message("checklists_before_next_load", in_quotes(lot.name)));
    }
  }
  require_line_running(db, lot);
  begin_test({lot, actor}, [&](BenchState& state) {
    claim_next_load(state, lot);
    // A start that was meant for a busy bench would test the old modules under the new serials.
    constexpr std::int64_t least_change_ms = 2000;
    if (!state.next.is_blank() && std::abs(ms_since_1970() - state.load_ended_at_ms) < least_change_ms)
      throw InputError(Message("modules_not_changed"));
    state.next.obey(ScanCommand::start);
    return state.next.take();
  });
}

void BenchWorker::set_up(const Actor& actor, const std::string& study, const Work& work) {
  const auto task = std::make_shared<std::packaged_task<void()>>([&] {
    session_.reset();
    work(*db_, access());
  });
  std::future<void> outcome = task->get_future();
  publish([&](BenchState& state) {
    hand_over({.activity = Activity::set_up, .job = {.by = actor.name, .study = study}, .picture = state.picture},
              [task] { (*task)(); });
  });
  outcome.wait();
  publish(end_job);
  outcome.get();
}

void BenchWorker::start_drive(const Actor& actor, DriveRequest request) {
  request.will_resume = [this] {
    const std::scoped_lock lock(mutex_);
    return ending_;
  };
  const auto drive = [this, actor, request] {
    Message problem;
    try {
      session_.reset();
      drive_module(*db_, actor, access(), request);
    } catch (const std::exception& error) {
      spdlog::error("{}", printable(message_of(error).english()));
      problem = message_of(error);
    }
    publish([&](BenchState& state) {
      end_job(state);
      state.drive_problem = problem;
    });
  };
  publish([&](BenchState& state) {
    hand_over({.activity = Activity::driving,
               .job = {.by = actor.name, .study = request.study.name},
               .serial = request.serial,
               .picture = state.picture},
              drive);
  });
}

void BenchWorker::resume_drive(Database& db) {
  if (const auto unfinished = drive_to_resume(db, description())) start_drive(unfinished->first, unfinished->second);
}

BenchAccess BenchWorker::access() {
  const auto stopped_by = [this] {
    const std::scoped_lock lock(mutex_);
    return stopped_by_;
  };
  // Each socket has a copy of this listener, and the bench's time passes only once for all of them.
  const auto on_progress = [this, last_ms = std::make_shared<double>()](Step step, const Picture& picture,
                                                                        double bench_ms) {
    if (is_simulated() && bench_ms > *last_ms && !stop_)
      std::this_thread::sleep_for(1ms * (bench_ms - *last_ms) * sim_pace_);
    *last_ms = step == Step::power_up ? bench_ms : std::max(*last_ms, bench_ms);
    publish([&](BenchState& state) {
      state.step = step;
      state.unsaved = {};
      if (picture.codes().empty()) return;
      state.picture = picture;
      ++state.picture_number;
    });
  };
  // Stop does not give a result up. Only the end of the program does, and the next one finds it beside the database.
  const auto on_unsaved = [this](const Message& notice, bool /*is_locked*/) {
    bool waits = true;
    publish([&](BenchState& state) {
      state.unsaved = notice;
      waits = !ending_;
    });
    return waits;
  };
  return {.choice = choice_,
          .clock = clock_,
          .stop = stop_,
          .stopped_by = stopped_by,
          .on_progress = on_progress,
          .on_unsaved = on_unsaved};
}

TestingSession& BenchWorker::session_for(const Lot& lot) {
  if (!session_ || session_->lot().id != lot.id) {
    session_.reset();  // It holds the devices that the new one will claim.
    session_ = std::make_unique<TestingSession>(*db_, access(), lot);
  }
  return *session_;
}

void BenchWorker::test(const Operator& who, std::vector<TestRequest> requests) {
  std::vector<PresentOutcome> outcomes;
  bool refused = false;
  try {
    if (std::string& serial = requests.front().scan.serial; serial.empty()) {
      serial = number_for_module(*db_, who.lot);
      publish([&](BenchState& state) { state.serial = state.load.front().scan.serial = serial; });
    }
    for (const TestOutcome& outcome : session_for(who.lot).test_load(who.actor, requests)) {
      if (outcome.run.id == 0) spdlog::error("{}", printable(outcome.run.result.reason.english()));
      outcomes.push_back({outcome});
    }
  } catch (const std::exception& error) {
    spdlog::error("{}", printable(message_of(error).english()));
    for (const TestRequest& request : requests)
      outcomes.push_back({{.run = {.serial = request.scan.serial, .result = {.reason = message_of(error)}},
                           .socket = request.socket}});
    refused = session_ != nullptr && dynamic_cast<const InputError*>(&error) != nullptr;
  }
  watches_button_ = true;
  publish([&](BenchState& state) {
    end_job(state);
    const RecordedRun& last = outcomes.back().run;
    state.recorded_at_ms = last.id != 0 ? last.recorded_at / 1ms : ms_since_1970();
    state.load_ended_at_ms = ms_since_1970();
    state.outcomes = outcomes;
    state.refused = refused;
  });
}

Message BenchWorker::press_start(const Operator& who, const BenchConfig& bench) {
  if (!bench.socket) {
    Message obstacle = obstacle_to_unscanned_start(*db_, who.lot, bench.name);
    if (obstacle.empty()) begin_test(who, TestRequest{});
    return obstacle;
  }
  try {
    start_load(*db_, who.lot, who.actor);
    return {};
  } catch (const InputError& error) {
    return error.message();
  }
}

void BenchWorker::watch_button(const Operator& who) {
  try {
    TestingSession& session = session_for(who.lot);
    watches_button_ = session.has_start_button();
    if (!watches_button_ || !session.start_was_pressed()) return;
    const Message obstacle = press_start(who, session.bench());
    if (!obstacle.empty()) publish([&](BenchState& state) { state.button_notice = obstacle; });
  } catch (const BenchBusy&) {  // NOLINT(bugprone-empty-catch): a scan came first.
  } catch (const std::exception& error) {
    watches_button_ = false;
    publish([&](BenchState& state) {
      const auto is_recorded = [](const TestOutcome& outcome) { return outcome.run.id != 0; };
      // A module's result is not pushed off the screen: the next scan meets the same fault.
      if (state.activity != Activity::idle || std::ranges::any_of(state.outcomes, is_recorded)) return;
      state.refused = false;
      state.outcomes = {{{.run = {.result = {.reason = message_of(error)}}}}};
      state.recorded_at_ms = ms_since_1970();
    });
  }
}

void BenchWorker::serve() {
  for (std::int64_t watched_lot = 0;;) {
    std::unique_lock lock(mutex_);
    const auto is_new_lot = [&] { return (operator_ ? operator_->lot.id : 0) != watched_lot; };
    changed_.wait_for(lock, operator_ && watches_button_ ? button_interval : 1h,
                      [&] { return job_ || ending_ || is_new_lot(); });
    if (ending_ && !job_) return;
    watches_button_ = watches_button_ || is_new_lot();
    watched_lot = operator_ ? operator_->lot.id : 0;
    const std::function<void()> job = std::exchange(job_, {});
    const std::optional<Operator> who = state_.activity == Activity::idle ? operator_ : std::nullopt;
    lock.unlock();
    if (job) {
      job();
    } else if (who && watches_button_) {
      watch_button(*who);
    }
  }
}

}  // namespace oledqc
