#include "station/console/bench_worker.hpp"

#include "db/lots.hpp"
#include "support/real_bench.hpp"

using namespace oledqc;

namespace {

/// Returns nothing if none comes within a minute.
std::optional<RecordedRun> next_result(BenchWorker& worker) {
  BenchState state = worker.state();
  for (int waits = 0; state.outcomes.empty() && waits < 60; ++waits) state = worker.state(state.version, 1s);
  return state.outcomes.empty() ? std::nullopt : std::optional(state.outcomes.front().run);
}

}  // namespace

TEST_CASE_METHOD(RealBench, "the fixture's button starts a numbered module for the console's operator") {
  // Pressed once, and held. The stand-in's time passes only with its transfers, so it is hurried along until then.
  usb.after_each_transfer = [&] {
    models.fixture.state.start_pressed = models.clock.now() > 500ms;
    if (models.clock.now() < 600ms) models.clock.sleep_for(5ms);
  };
  Database records(db, Database::IfMissing::refuse);
  {
    BenchWorker worker({.bench = file}, models.clock, db, 0);
    worker.choose(load_lot(records, "L"), {"op"});
    const auto run = next_result(worker);
    REQUIRE(run);
    CHECK(run->result.verdict == Verdict::pass);
  }
  CHECK(json({"search", "#1"})["runs"].at(0)["operator"] == "op");
  CHECK(json({"lot", "show", "L"})["units"].size() == 1);
  CHECK(rails_are_off());
}

TEST_CASE_METHOD(RealBench, "a bench that will not open is shown in the console before any scan") {
  usb.permitted = false;
  Database records(db, Database::IfMissing::refuse);
  BenchWorker worker({.bench = file}, models.clock, db, 0);
  worker.choose(load_lot(records, "L"), {"op"});
  const auto run = next_result(worker);
  REQUIRE(run);
  CHECK(run->result.verdict == Verdict::error);
  CHECK_THAT(run->result.reason.english(), has("cannot open the adapter"));
}

TEST_CASE_METHOD(RealBench, "a scan waits for the button, and a second press does not count the module again") {
  std::atomic<bool> is_pressed = false;
  std::atomic<int> transfers = 0;
  usb.after_each_transfer = [&] {
    models.fixture.state.start_pressed = is_pressed;
    if (rails_are_off()) models.clock.sleep_for(5ms);
    ++transfers;
  };
  // The button must be seen in each position for longer than it bounces.
  const auto hold_button = [&](bool down) {
    is_pressed = down;
    for (int waits = 0, until = transfers + 30; transfers < until && waits < 6000; ++waits)
      std::this_thread::sleep_for(10ms);
  };
  Database records(db, Database::IfMissing::refuse);
  const Lot lot = load_lot(records, "L");
  {
    BenchWorker worker({.bench = file}, models.clock, db, 0);
    worker.choose(lot, {"op"});
    worker.start_test(lot, {"op"}, {.scan = {"A"}, .at_button = true});
    for (BenchState state = worker.state(); !state.step && state.outcomes.empty();)
      state = worker.state(state.version, 1s);
    hold_button(false);
    CHECK(worker.state().step == Step::start_button);
    hold_button(true);
    REQUIRE(next_result(worker));
    hold_button(false);
    hold_button(true);
    CHECK(worker.state().button_notice.code() == "button_needs_scan");
  }
  CHECK(json({"lot", "show", "L"})["units"].size() == 1);
}
