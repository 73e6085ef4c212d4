#include "station/console/bench_worker.hpp"

#include <future>

#include <spdlog/spdlog.h>

#include "station/workflows/records/records.hpp"

namespace oledqc {
namespace {

using Activity = BenchState::Activity;
constexpr Duration button_interval = 8ms;
constexpr Duration progress_delay = 60ms;

std::int64_t ms_since_1970() { return std::chrono::system_clock::now().time_since_epoch() / 1ms; }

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
  thread_.join();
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
  publish([&](BenchState& state) {
    if (state.lot != lot.name) {
      if (state.activity == Activity::testing) throw BenchBusy();
      state = {.version = state.version,
               .activity = state.activity,
               .job = state.job,
               .lot = lot.name,
               .serial = state.activity == Activity::idle ? "" : state.serial,
               .picture_number = state.picture_number,
               .unsaved = state.unsaved};
    }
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
    if (state.lot == lot.name) state.last.reset();
  });
}

void BenchWorker::set_sim_fault(const std::string& fault) {
  publish([&](BenchState& state) { state.sim_fault = fault; });
}

void BenchWorker::amend(const Run& run, const TestedModule& module) {
  publish([&](BenchState& state) {
    if (!state.last || state.last->run.id != run.id) return;
    state.last->run.result = run.result.value();
    state.last->module = module;
    state.reviewed = true;
    state.recorded_at_ms = ms_since_1970();
  });
}

void BenchWorker::withdraw(std::int64_t run_id) {
  publish([&](BenchState& state) {
    if (state.last && state.last->run.id == run_id) state.last.reset();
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

void BenchWorker::begin_test(const Operator& who, TestRequest request) {
  publish([&](BenchState& state) {
    request.sim_fault = state.lot == who.lot.name ? state.sim_fault : "";
    hand_over({.activity = Activity::testing,
               .job = {.by = who.actor.name},
               .lot = who.lot.name,
               .serial = request.scan.serial},
              [this, who, request] { test(who, request); });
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
      spdlog::error("{}", printable(error.what()));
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
  const auto on_progress = [this, last_ms = 0.0](Step step, const Picture& picture, double bench_ms) mutable {
    if (is_simulated() && bench_ms > last_ms && !stop_)
      std::this_thread::sleep_for(1ms * (bench_ms - last_ms) * sim_pace_);
    last_ms = bench_ms;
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

void BenchWorker::test(const Operator& who, TestRequest request) {
  std::string& serial = request.scan.serial;
  TestOutcome outcome;
  bool refused = false;
  try {
    if (serial.empty()) {
      serial = number_for_module(*db_, who.lot);
      publish([&](BenchState& state) { state.serial = serial; });
    }
    outcome = session_for(who.lot).test(who.actor, request);
    if (outcome.run.id == 0) spdlog::error("{}", printable(outcome.run.result.reason.english()));
  } catch (const std::exception& error) {
    spdlog::error("{}", printable(error.what()));
    outcome = {.run = {.serial = serial, .result = {.reason = message_of(error)}}};
    refused = session_ != nullptr && dynamic_cast<const InputError*>(&error) != nullptr;
  }
  watches_button_ = true;
  publish([&](BenchState& state) {
    end_job(state);
    state.last = outcome;
    state.recorded_at_ms = outcome.run.id != 0 ? outcome.run.recorded_at / 1ms : ms_since_1970();
    state.refused = refused;
  });
}

void BenchWorker::watch_button(const Operator& who) {
  try {
    TestingSession& session = session_for(who.lot);
    watches_button_ = session.has_start_button();
    if (!watches_button_ || !session.start_was_pressed()) return;
    const Message obstacle = obstacle_to_unscanned_start(*db_, who.lot, session.bench().name);
    if (obstacle.empty()) return begin_test(who, {});
    publish([&](BenchState& state) { state.button_notice = obstacle; });
  } catch (const BenchBusy&) {  // NOLINT(bugprone-empty-catch): a scan came first.
  } catch (const std::exception& error) {
    watches_button_ = false;
    publish([&](BenchState& state) {
      // A module's result is not pushed off the screen: the next scan meets the same fault.
      if (state.activity != Activity::idle || (state.last && state.last->run.id != 0)) return;
      state.refused = false;
      state.last = TestOutcome{.run = {.result = {.reason = message_of(error)}}};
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
