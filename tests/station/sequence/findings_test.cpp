#include "station/sequence/conclusion.hpp"
#include "support/catch.hpp"
#include "support/trial_bench.hpp"

using namespace oledqc;

namespace {

/// Calls `action` when the test reaches that step for the given time.
void at_step(TrialBench& bench, Step wanted, int time, const std::function<void()>& action) {
  bench.setup.on_progress = [=, times = 0](Step step, const Picture&, double) mutable {
    if (step == wanted && ++times == time) action();
  };
}

void fail_next_transfer(TrialBench& bench) { bench.models().usb_faults.fail_at = bench.models().usb_faults.transfers; }

}  // namespace

TEST_CASE("a failure that was judged outlives a fault at power-down, and a pass does not") {
  const std::string fault = GENERATE("darker_pixel", "");
  TrialBench bench;
  at_step(bench, Step::power_down, 1, [&] { fail_next_transfer(bench); });
  const RunResult result = bench.test(fault.empty() ? bench.good() : bench.faulty(fault));
  CHECK(outcome_of(result) == (fault.empty() ? "error" : fault));
  CHECK_THAT(result.reason.english(), has("adapter"));
  CHECK(bench.rails_are_off());
}

TEST_CASE("a current that is over its limit outlives a lid that is opened, and a picture that is refused") {
  TrialBench bench;
  SECTION("lid") {
    at_step(bench, Step::patterns, 1, [&] { bench.models().fixture.state.lid_closed = false; });
  }
  SECTION("lens cap") { bench.models().camera.transmission = 0; }
  const RunResult result = bench.test(bench.faulty("sleep_current"));
  CHECK(outcome_of(result) == "current");
  CHECK(result.incomplete);
  CHECK(std::ranges::count(result.not_measured, unchecked::pattern) == 1);
}

TEST_CASE("an inspector's finding outlives a fault of the bench, and the word that all is fine passes nothing") {
  TrialBench bench;
  bench.models().fixture.state.lid_closed = false;
  bench.test(bench.good());
  CHECK(outcome_of(conclude(bench.seen, bench.rig.bench(), bench.setup, {"crack"})) == "crack");
  CHECK(outcome_of(conclude(bench.seen, bench.rig.bench(), bench.setup, {all_fine})) == "error");
}

TEST_CASE("a VBAT that sags under load is recorded as it was measured, and passes no module") {
  TrialBench bench({.product = "DE-128X32-SPI", .supply = Supply::pump});
  const double nominal = bench.config.rails.at(Rail::vbat).voltage.value;
  at_step(bench, Step::patterns, 1, [&] { bench.models().fixture.set_supply(Rail::vbat, 0.85 * nominal); });
  const RunResult result = bench.test(bench.good());
  CHECK(result.verdict == Verdict::error);
  CHECK_THAT(result.reason.english(), has("vbat") && has("set its supply"));
  CHECK(find_reading(result.conditions, "vbat")->value == Approx(0.85 * nominal).margin(0.05));
}

TEST_CASE("a weak supply is found by the load of the lit panel") {
  TrialBench bench({.product = "DE-128X32-SPI", .supply = Supply::pump});
  bench.models().fixture.state.supply_ohms = 20;
  CHECK_THAT(bench.test(bench.good()).reason.english(), has("vbat") && has("set its supply"));
}

TEST_CASE("a voltage that no meter reads is not recorded as measured") {
  TrialBench bench({.rebuild = [](BenchConfig& config) { config.rails.at(Rail::vcc).monitor.reset(); }});
  const RunResult result = bench.test(bench.good());
  CHECK(find_reading(result.conditions, "vdd") != nullptr);
  CHECK(find_reading(result.conditions, "vcc") == nullptr);
  CHECK(find_reading(result.conditions, "vcc_set") != nullptr);
}

TEST_CASE("an over-current in the retry for scan bands counts, beside what the first cycle found") {
  TrialBench bench({.rebuild = [](BenchConfig& config) { config.camera.exposure_scans = 2; }});
  sim::ModuleBuild shorted = bench.good();
  shorted.shorted_rail = Rail::vcc;
  at_step(bench, Step::power_up, 2, [&] { bench.rig.seat(shorted); });
  sim::ModuleBuild leaking = bench.good();
  leaking.logic_sleep_amps = 20e-6;
  leaking.oscillator = 0.8;
  const RunResult result = bench.test(leaking);
  CHECK(outcome_of(result) == "current");
  CHECK_FALSE(result.incomplete);
  CHECK_FALSE(reading_of(result, "idd_sleep").within_limits());
  CHECK(std::ranges::any_of(result.measurements, &Measurement::over_range));
}

TEST_CASE("a module that holds SDA fails where the bus is free without its power") {
  TrialBench bench({.product = board_product});
  CHECK(outcome_of(bench.test(bench.faulty("sda_held"))) == "interface");
  CHECK(bench.rails_are_off());
  CHECK(outcome_of(bench.test(bench.good())) == "pass");
}

TEST_CASE("a short on the adapter's side of SDA fails no module") {
  TrialBench bench({.product = GENERATE(board_product, small_product)});
  bench.rig.bench();
  bench.models().fixture.state.sda_shorted[0] = true;
  const RunResult result = bench.test(bench.good());
  CHECK(result.verdict == Verdict::error);
  CHECK_THAT(result.reason.english(), has("stuck low") && has("enter the defect interface"));
}
