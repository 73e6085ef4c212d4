// Whole tests with instruments on the bench, on the virtual clock.
#include <fmt/format.h>

#include "spec/product/catalogue.hpp"
#include "station/sequence/bench_fit.hpp"
#include "station/sequence/conclusion.hpp"
#include "support/instrument_stand_in.hpp"
#include "support/program.hpp"
#include "support/trial_bench.hpp"

using namespace oledqc;

namespace {

/// One supply for both rails, a meter on each, and a CA-410 that takes two seconds.
struct Instrumented {
  static BenchConfig build(const Product& product) {
    BenchConfig config = sim::simulated_config(product);
    for (const Rail rail : {Rail::vdd, Rail::vcc}) {
      config.rails[rail] = {
          .meter = ScpiConfig{&scpi_model("Keithley DMM6500"), {.place = name_of(rail)}},
          .supply = ScpiConfig{&scpi_model("Rigol DP800"), {.place = "supply"}, 1 + static_cast<int>(rail), Amps{0.15}},
          .follows_product = true};
    }
    config.colorimeter = {.port = {.place = "probe"}};
    return adapted_to(config, product);
  }

  Instrumented() {
    const auto connect = [&](const std::string& place, const Responder& responder, Duration delay) {
      models.instruments[PortAddress{.place = place}.text()] = [=, this] {
        return sim::port_to(responder, models.clock, delay);
      };
    };
    for (const Rail rail : {Rail::vdd, Rail::vcc}) {
      sim::InstrumentModel& meter = meters.emplace(rail, "Keithley DMM6500").first->second;
      meter.amps = [this, rail](int) { return models.fixture.amps(rail); };
      connect(name_of(rail), std::ref(meter), 8ms);
    }
    supply.on_change = [this] {
      models.fixture.set_supply(Rail::vdd, supply.output_volts(1));
      models.fixture.set_supply(Rail::vcc, supply.output_volts(2));
    };
    connect("supply", std::ref(supply), 30ms);
    connect("probe", [this](const std::string& line) { return probe_reply(line) + "\r"; }, 1900ms);
    bench.emplace(config, models);
  }

  std::string probe_reply(const std::string& line) const {
    if (line != "MES,1") return line == "IDO,0,1" ? "OK00,CA-410" : line == "STR,6" ? "OK00,1" : "OK00,2";
    const sim::ModuleModel& module = *models.fixture.module();
    return fmt::format("OK00,P1,0,{},{},{},0,0", module.build().chromaticity.x, module.build().chromaticity.y,
                       probe_capped ? 0 : cv::mean(module.light())[0]);
  }

  RunResult result_for(const std::string& fault) {
    module_build = sim::good_module(product, 1);
    if (!fault.empty()) sim::inject_fault(module_build, fault, 1);
    models.seat(module_build, Interface::i2c);
    return conclude(observe_module(*bench, setup), *bench, setup);
  }

  Product product = load_product(large_product);
  BenchConfig config = build(product);
  TestSetup setup = setup_for(config, product, {}, {});
  sim::SimulatedBench models{config, product, sim::Optics{.scale = 5}};
  sim::ModuleBuild module_build;
  sim::InstrumentModel supply{"Rigol DP800"};
  std::map<Rail, sim::InstrumentModel> meters;
  bool probe_capped = false;
  std::optional<Bench> bench;
};

}  // namespace

TEST_CASE_METHOD(Instrumented,
                 "with SCPI instruments and a colorimeter only what needs a colour camera is left unmeasured") {
  const RunResult result = result_for("");
  CAPTURE(result.reason.english());
  CHECK(outcome_of(result) == "pass");
  CHECK(result.not_measured == std::vector<std::string>{"colour_uniformity"});
  CHECK(reading_of(result, "icc").value == Approx(module_build.vcc_amps).epsilon(0.01));
  CHECK(reading_of(result, "idd_sleep").value == Approx(module_build.logic_sleep_amps).epsilon(0.01));
  CHECK(reading_of(result, "luminance").value == Approx(module_build.luminance).epsilon(0.01));
  CHECK(supply.over_volts[2] == Approx(9.72));
  CHECK(supply.resets == 1);  // A second reset would switch the first rail's output off.
  CHECK(models.objections.all().empty());
  bench.reset();
  CHECK(supply.output_volts(1) + supply.output_volts(2) == 0);
}

TEST_CASE_METHOD(Instrumented, "the instruments find their own faults, and no others") {
  for (const char* code : {"colour", "luminance", "current", "no_display"}) CHECK(outcome_of(result_for(code)) == code);
  for (const char* fault : {"sleep_current", "short_circuit"}) CHECK(outcome_of(result_for(fault)) == "current");
  CHECK(outcome_of(result_for("")) == "pass");
  CHECK(models.objections.all().empty());
}

TEST_CASE_METHOD(Instrumented, "a capped probe or a supply that has tripped is the bench's error") {
  probe_capped = true;
  CHECK_THAT(result_for("").reason.english(), has("colorimeter sees nothing"));
  supply.output_on[2] = false;
  CHECK_THAT(result_for("").reason.english(), has("gives 0 V where 9 V was set"));
}

TEST_CASE("a short is found through the sleep shunt, before any signal or light") {
  TrialBench bench({.product = large_product});
  sim::ModuleBuild build = bench.good();
  build.shorted_rail = GENERATE(Rail::vdd, Rail::vcc);
  CHECK(outcome_of(bench.test(build)) == "current");
  const auto& bytes = bench.models().fixture.module()->bytes_received();
  CHECK(std::ranges::count(bytes, 0xAF) == 0);
  CHECK(bytes.empty() == (build.shorted_rail == Rail::vdd));
  CHECK(bench.objections().empty());
}

TEST_CASE("a short in a lit panel loses its power within 15 ms") {
  TrialBench bench({.product = large_product});
  int shorted_ms = 0;
  for (Duration time{}; time < 1s; time += 1ms) {
    bench.models().clock.at(time, [&] { shorted_ms += bench.models().fixture.amps(Rail::vcc) > 0.1 ? 1 : 0; });
  }
  CHECK(outcome_of(bench.test(bench.faulty("short_circuit"))) == "current");
  CHECK(shorted_ms > 0);
  CHECK(shorted_ms <= 15);
}

TEST_CASE("the room is read from the SHT4x") {
  TrialBench bench;
  bench.models().room = {30.5, 45};
  const RunResult result = bench.test(bench.good());
  CHECK(outcome_of(result) == "pass");
  CHECK(result.conditions.at(1).value == Approx(45).margin(0.01));
  CHECK(clauses(result.warnings()).english() ==
        "room_temperature is 30.5 °C, and the datasheet's limits hold for 18 °C to 28 °C");
}

TEST_CASE_METHOD(Program, "a room that is typed in and out of range is warned of, and is in the report") {
  open_lot();
  const Finished finished = run({"test", "--lot", "L", "--serial", "a", "--bench", "sim", "--humidity", "82"});
  CHECK(finished.status == 0);
  CHECK_THAT(finished.err, has("warning: room_humidity is 82 %"));
  json({"report", "L", "--out", scratch / "r.html"});
  CHECK_THAT(contents_of(scratch / "r.html"), has("Room humidity was outside the datasheet's 40 % to 70 % for 1"));
  CHECK_THAT(refusal({"test", "--lot", "L", "--serial", "a", "--bench", "sim", "--temperature", "73"}),
             has("cannot be"));
}
