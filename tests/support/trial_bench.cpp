#include "support/trial_bench.hpp"

#include "spec/product/catalogue.hpp"
#include "station/sequence/bench_fit.hpp"
#include "station/sequence/conclusion.hpp"

namespace oledqc {
namespace {

BenchConfig config_of(const Trial& trial) {
  BenchConfig config = sim::simulated_config(load_product(trial.product));
  config.camera = trial.webcam.value_or(sim::simulated_config(load_product(small_product)).camera);
  if (trial.rebuild) trial.rebuild(config);
  return adapted_to(config, load_product(trial.product));
}

}  // namespace

TrialBench::TrialBench(const Trial& trial)
    : config(config_of(trial)),
      setup(setup_for(config, load_product(trial.product), trial.interface, trial.supply)),
      rig(config, setup, trial.webcam ? std::nullopt : std::optional(trial.optics)) {
  for (const BenchFault fault : trial.bench_faults) rig.inject_bench_fault(fault);
}

sim::ModuleBuild TrialBench::faulty(const std::string& fault, std::uint64_t seed) const {
  sim::ModuleBuild build = good(seed);
  sim::inject_fault(build, fault, seed);
  return build;
}

RunResult TrialBench::test(std::optional<sim::ModuleBuild> build) {
  rig.seat(std::move(build));
  seen = observe_module(rig.bench(), setup);
  return conclude(seen, rig.bench(), setup);
}

std::string outcome_of(Verdict verdict, const std::vector<Defect>& defects) {
  if (verdict != Verdict::fail) return name_of(verdict);
  std::set<std::string> codes;
  for (const Defect& defect : defects) codes.insert(defect.code);
  return joined({codes.begin(), codes.end()}, ",");
}

const Measurement& reading_of(const RunResult& result, const std::string& name) {
  return result.measurements.at(std::ranges::find(result.measurements, name, &Measurement::name) -
                                result.measurements.begin());
}

RandomModule::RandomModule(const Trial& trial, const std::string& fault_kind, std::uint64_t seed)
    : product(trial.product) {
  sim::ModuleBuild build = sim::good_module(load_product(product), seed);
  if (!fault_kind.empty()) fault = sim::inject_fault(build, fault_kind, seed);
  // Only a colour camera can be asked to see a colour.
  Trial fitted = trial;
  fitted.optics.colour = trial.optics.colour || !build.tint.empty();
  TrialBench bench(fitted);
  result = bench.test(build);
  // Two boards are set up with AD, which on an SH1106 switches the charge pump off.
  const bool stops_the_pump = product == "SSD1306-72X40-I2C" || product == "SSD1315-128X64-I2C";
  if (fault_kind == "sh1106" && stops_the_pump) fault.code = codes::no_display;
}

bool is_placed_right(const sim::InjectedFault& fault, const std::vector<Defect>& defects) {
  return fault.code.empty() || std::ranges::any_of(defects, [&](const Defect& defect) {
           return (!fault.row || defect.row == fault.row) && (!fault.column || defect.column == fault.column);
         });
}

}  // namespace oledqc
