#include "spec/product/catalogue.hpp"
#include "support/catch.hpp"
#include "support/trial_bench.hpp"

using namespace oledqc;

TEST_CASE("a good module passes unharmed on every interface and supply of every product") {
  for (const Product& product : built_in_products()) {
    for (const Interface interface : product.interfaces) {
      for (const auto& [supply, spec] : product.supplies) {
        TrialBench bench({.product = product.id, .interface = interface, .supply = supply});
        const RunResult result = bench.test(bench.good());
        CAPTURE(product.id, interface, supply, result.reason.english());
        CHECK(outcome_of(result) == "pass");
        CHECK(bench.objections().empty());
        CHECK(bench.rails_are_off());
      }
    }
  }
}

TEST_CASE("each fault fails with its own code on every product") {
  std::uint64_t seed = 0;
  for (const Product& product : built_in_products()) {
    TrialBench bench({.product = product.id});
    for (const std::string& code : major_faults()) {
      const RunResult result = bench.test(bench.faulty(code, ++seed));
      CAPTURE(product.id, seed, result.reason.english());
      CHECK(outcome_of(result) == code);
      CHECK(bench.objections().empty());
      CHECK(bench.rails_are_off());
    }
  }
}

TEST_CASE("currents are read true, and judged at the datasheet's load") {
  TrialBench bench({.product = "DE-128X32-SPI", .supply = Supply::pump});
  bench.models().fixture.state.farads = 1e-9;  // rails_test.cpp has what real capacitors add.
  const sim::ModuleBuild build = bench.good();
  const RunResult result = bench.test(build);
  CHECK(reading_of(result, "idd").value == Approx(build.logic_amps).epsilon(0.01));
  CHECK(reading_of(result, "idd_sleep").value == Approx(build.logic_sleep_amps).margin(5e-8));
  CHECK(reading_of(result, "ibat_sleep").value == Approx(build.drive_sleep_amps).margin(5e-8));
  CHECK(reading_of(result, "ibat").value == Approx(build.vbat_amps * 0.525).epsilon(0.01));
  CHECK(reading_of(result, "ibat").max == 0.025);
  CHECK_FALSE(reading_of(result, "idd").max);
}

TEST_CASE("a module that leaks in its sleep fails on current") {
  TrialBench bench;
  const RunResult result = bench.test(bench.faulty("sleep_current"));
  CHECK(outcome_of(result) == "current");
  CHECK_FALSE(reading_of(result, "idd_sleep").within_limits());
}

TEST_CASE("a check without an instrument is named as not measured") {
  TrialBench bench;
  CHECK(bench.test(bench.good()).not_measured == std::vector<std::string>{"luminance", "colour", "colour_uniformity"});
}

TEST_CASE("a silent module fails, and an empty socket is the bench's error") {
  TrialBench bench(
      {.product = large_product, .interface = GENERATE(Interface::i2c, Interface::spi4, Interface::i8080)});
  sim::ModuleBuild silent = bench.good();
  silent.reset_open = true;
  CHECK(outcome_of(bench.test(silent)) == "no_display");
  const RunResult empty = bench.test(std::nullopt);
  CHECK(empty.verdict == Verdict::error);
  CHECK_THAT(empty.reason.english(), has("socket is empty"));
}

TEST_CASE("a fault of the bench is an error that says what to fix") {
  TrialBench bench({.product = large_product});
  std::string remedy;
  SECTION("lens cap") {
    bench.models().camera.transmission = 0;
    remedy = "lens cap";
  }
  SECTION("open lid") {
    bench.models().fixture.state.lid_closed = false;
    remedy = "lid is open";
  }
  SECTION("wrong voltage") {
    bench.models().fixture.set_supply(Rail::vcc, 8);
    remedy = "set its supply";
  }
  const RunResult result = bench.test(bench.good());
  CHECK(result.verdict == Verdict::error);
  CHECK_THAT(result.reason.english(), has(remedy));
  CHECK(bench.rails_are_off());
}

TEST_CASE("a supply that is set wrong is found before the panel is lit") {
  const auto [rail, volts] =
      GENERATE(table<Rail, double>({{Rail::vcc, 12}, {Rail::vcc, 0}, {Rail::vdd, 3.3}, {Rail::vdd, 0}}));
  TrialBench bench;
  bench.models().fixture.set_supply(rail, volts);
  sim::ModuleBuild build = bench.good();
  if (volts > 0 && GENERATE(false, true)) build.shorted_rail = rail;
  CHECK_THAT(bench.test(build).reason.english(), has(name_of(rail)) && has("set its supply"));
  const auto& bytes = bench.models().fixture.module()->bytes_received();
  CHECK(std::ranges::count(bytes, 0xAF) == 0);
  CHECK(bytes.empty() == (rail == Rail::vdd));
  CHECK(bench.objections().empty());
}

TEST_CASE("a rail away from the datasheet's test point is warned of") {
  TrialBench bench({.product = "ZJY091-2832TSWFG02",
                    .rebuild = [](BenchConfig& config) { config.rails.at(Rail::vcc) = {.voltage = {9}}; }});
  CHECK(clauses(bench.test(bench.good()).warnings()).english() ==
        "vcc_set is 9 V, and the datasheet's limits hold for 6.96 V to 7.54 V");
}

TEST_CASE("a panel that lights late is read at its full current") {
  TrialBench bench({.product = large_product});
  sim::ModuleBuild build = bench.good();
  build.lighting_time = 111ms;
  CHECK(reading_of(bench.test(build), "icc").value == Approx(build.vcc_amps).epsilon(0.01));
}

TEST_CASE("a dead panel whose charge pump runs is the module's fault") {
  TrialBench bench({.product = large_product, .supply = Supply::pump});
  sim::ModuleBuild build = bench.good();
  build.panel_open = true;
  build.vbat_amps = 0.044;  // Of which it draws 2.2 mA unlit.
  CHECK(outcome_of(bench.test(build)) == "no_display");
}

TEST_CASE("a module on I2C takes at most 900 ms of bench time, and three round trips a frame") {
  TrialBench bench({.product = large_product});
  const RunResult result = bench.test(bench.good());
  CHECK(result.bench_ms > 700);
  CHECK(result.bench_ms <= 900);
  CHECK(result.usb_round_trips <= 3 * std::ssize(bench.seen.capture.frames));
}
