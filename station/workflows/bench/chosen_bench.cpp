#include "station/workflows/bench/chosen_bench.hpp"

#include "base/files.hpp"
#include "fixtures/real_devices.hpp"
#include "fixtures/sim/probe_model.hpp"
#include "spec/product/catalogue.hpp"
#include "station/sequence/bench_fit.hpp"
#include "station/workflows/bench/bench_files.hpp"

namespace oledqc {
namespace {

TestSetup setup_of(const BenchChoice& chosen, const BenchConfig& config, const Product& product) {
  TestSetup setup = setup_for(config, product, choice<Interface>(chosen.interface, "interface"),
                              choice<Supply>(chosen.supply, "supply"));
  setup.typed_room = {typed_quantity<Celsius>(chosen.temperature, "--temperature", {{{-40}}, {{60}}}),
                      typed_quantity<Fraction>(chosen.humidity, "--humidity", {{{0.01}}, {{1}}})};
  return setup;
}

}  // namespace

BenchConfig ChosenBench::config_for(const BenchChoice& choice, const Product& product) {
  BenchConfig config =
      adapted_to(choice.bench == "sim" ? sim::simulated_config(product) : describe_bench(choice.bench), product);
  if (config.simulated) fit_for_faults(config, parse_bench_faults(choice.sim_bench_fault));
  setup_of(choice, config, product);
  if (!config.simulated && (choice.sim_fault || choice.sim_module || choice.sim_bench_fault || choice.sim_seed || choice.sim_defect_rate ||
                            !choice.trace.empty())) {
    throw InputError("--trace and the --sim options are for the simulated bench; drop them, or use --bench sim");
  }
  return config;
}

ChosenBench::ChosenBench(const BenchAccess& access, const Product& product) : ChosenBench(access, product, false) {}

ChosenBench::ChosenBench(const BenchAccess& access, const Study& study)
    : ChosenBench(access, study.product, !study.has_appraisers() && study.kind != StudyKind::reference) {}

ChosenBench::ChosenBench(const BenchAccess& access, const Product& product, bool with_colorimeter)
    : config(config_for(access.choice, product)), setup(setup_of(access.choice, config, product)), access_(access) {
  setup.on_progress = access.on_progress;
  if (!config.simulated) return;
  if (with_colorimeter && choice().bench == "sim")
    config.colorimeter = {.port = {.place = "probe"}, .floor = sim::ProbeModel::floor};
  simulation_ = std::make_unique<SimulatedRig>(config, setup);
  if (choice().sim_module) simulation_->use_modules_of(load_product(*choice().sim_module));
  for (const BenchFault fault : parse_bench_faults(choice().sim_bench_fault)) simulation_->inject_bench_fault(fault);
}

Devices& ChosenBench::devices() {
  if (simulation_) return simulation_->models();
  if (!devices_) devices_ = claim_real_devices(config, access_.clock);
  return *devices_;
}

Bench& ChosenBench::bench() {
  if (!simulation_ && !real_) real_ = std::make_unique<Bench>(config, devices());
  Bench& opened = simulation_ ? simulation_->bench() : *real_;
  opened.stop_when(access_.stop);
  return opened;
}

void ChosenBench::close() {
  real_.reset();
  devices_.reset();
}

void ChosenBench::start_trace() {
  if (!choice().trace.empty()) simulation_->models().fixture.start_trace();
  write_trace();
}

void ChosenBench::write_trace() {
  if (!choice().trace.empty()) write_file(choice().trace, simulation_->models().fixture.trace());
}

}  // namespace oledqc
