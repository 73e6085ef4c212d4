#include "station/workflows/bench/chosen_bench.hpp"

#include <fmt/format.h>

#include "fixtures/real_devices.hpp"
#include "fixtures/setup/bench_file.hpp"
#include "fixtures/sim/probe_model.hpp"
#include "spec/product/catalogue.hpp"
#include "base/files.hpp"
#include "station/sequence/bench_fit.hpp"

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

BenchConfig load_bench_file(const std::string& file) { return parse_bench_file(read_text_file(file), printable(file)); }

BenchConfig ChosenBench::config_for(const BenchChoice& choice, const Product& product) {
  BenchConfig config =
      adapted_to(choice.bench == "sim" ? sim::simulated_config(product) : describe_bench(choice.bench), product);
  if (config.simulated) fit_for_faults(config, parse_bench_faults(choice.sim_bench_fault));
  setup_of(choice, config, product);
  if (!config.simulated && (choice.sim_fault || choice.sim_bench_fault || choice.sim_seed || choice.sim_defect_rate ||
                            !choice.trace.empty())) {
    throw InputError("--trace and the --sim options are for the simulated bench; drop them, or use --bench sim");
  }
  return config;
}

BenchConfig describe_bench(const std::string& file_or_sim) {
  if (file_or_sim == "sim") return sim::simulated_config(built_in_products().front());
  if (!is_simulated_bench(file_or_sim)) return load_bench_file(file_or_sim);
  const std::string file = file_or_sim.substr(file_or_sim.find(':') + 1);
  if (file.empty()) throw InputError("sim: lacks its bench file; write it like sim:bench.toml, without a space");
  return sim::simulated_config(load_bench_file(file));
}

ChosenBench::ChosenBench(const BenchChoice& choice, Clock& clock, const Product& product)
    : ChosenBench(choice, clock, product, false) {}

ChosenBench::ChosenBench(const BenchChoice& choice, Clock& clock, const Study& study)
    : ChosenBench(choice, clock, study.product, !study.has_appraisers() && study.kind != StudyKind::reference) {}

ChosenBench::ChosenBench(const BenchChoice& choice, Clock& clock, const Product& product, bool with_colorimeter)
    : config(config_for(choice, product)), setup(setup_of(choice, config, product)), choice_(choice), clock_(clock) {
  if (!config.simulated) return;
  if (with_colorimeter && choice.bench == "sim")
    config.colorimeter = {.port = {.place = "probe"}, .floor = sim::ProbeModel::floor};
  simulation_ = std::make_unique<SimulatedRig>(config, setup);
  for (const BenchFault fault : parse_bench_faults(choice.sim_bench_fault)) simulation_->inject_bench_fault(fault);
}

Bench& ChosenBench::bench() {
  if (!simulation_ && !devices_) devices_ = claim_real_devices(config, clock_);
  if (!simulation_ && !real_) real_ = std::make_unique<Bench>(config, *devices_);
  Bench& opened = simulation_ ? simulation_->bench() : *real_;
  if (stop_ != nullptr) opened.stop_when(*stop_);
  return opened;
}

std::vector<Finding> ChosenBench::examine(const std::optional<std::string>& typed_load) {
  const auto load = typed_quantity<Ohms>(typed_load, "--test-load", {{{100}}, {{10000}}});
  if (!simulation_) devices_ = claim_real_devices(config, clock_);
  start_trace();
  Doctor doctor(config, simulation_ ? simulation_->models() : *devices_);
  if (Bench* sound = doctor.sound_bench()) {
    if (stop_ != nullptr) sound->stop_when(*stop_);
    if (simulation_) simulation_->models().fixture.state.test_load = load;
    load ? doctor.check_meter_gain(setup, *load) : doctor.examine_socket(setup);
    if (simulation_ && !load) {
      simulation_->seat(choice_.sim_seed.value_or(0), choice_.sim_fault.value_or(""));
      doctor.examine_socket(setup);
    }
  } else {
    doctor.note("test run", Health::skipped, "mend the faults above first");
  }
  write_trace();
  return doctor.findings();
}

std::optional<Luminance> ChosenBench::seat_reference(const std::optional<std::string>& typed_luminance) {
  std::optional<Luminance> reference = typed_quantity<Luminance>(typed_luminance, "--luminance", {{{1}}, {{10000}}});
  if (simulation_) {
    simulation_->seat(module_seed(choice_.sim_seed.value_or(0), "reference"), choice_.sim_fault.value_or(""));
    if (!reference) reference = Luminance{simulation_->models().fixture.module()->build().luminance};
  }
  if (!reference && !config.colorimeter) {
    throw InputError("this bench has no colorimeter; measure the module with all pixels on, and give --luminance");
  }
  return reference;
}

void ChosenBench::start_trace() {
  if (!choice_.trace.empty()) simulation_->models().fixture.start_trace();
  write_trace();
}

void ChosenBench::write_trace() {
  if (!choice_.trace.empty()) write_file(choice_.trace, simulation_->models().fixture.trace());
}

}  // namespace oledqc
