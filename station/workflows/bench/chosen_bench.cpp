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

/// A fault that is given for no socket is put into all the others.
std::map<int, std::string> faults_by_socket(const BenchChoice& choice, const BenchConfig& config) {
  std::map<int, std::string> faults;
  constexpr int any_socket = 0;
  for (const std::string& entry : choice.sim_fault ? split(*choice.sim_fault + ",", ',') : std::vector<std::string>()) {
    const std::size_t equals = entry.find('=');
    const std::string number(trimmed(entry.substr(0, equals)));
    const int socket = equals == std::string::npos ? any_socket : number.size() == 1 ? number.front() - '0' : -1;
    if (equals != std::string::npos && (socket < 1 || socket > config.socket_count()))
      throw InputError(Message("no_such_socket", in_quotes(number), in_quotes(config.name), config.socket_count()));
    if (!faults.emplace(socket, trimmed(entry.substr(equals + 1))).second)
      throw InputError("--sim-fault puts two faults into one socket; give one, or one like 3=dead_row for each socket");
  }
  for (int socket = 1; socket <= config.socket_count() && faults.contains(any_socket); ++socket)
    faults.try_emplace(socket, faults.at(any_socket));
  return faults;
}

}  // namespace

BenchConfig ChosenBench::config_for(const BenchChoice& choice, const Product& product) {
  BenchConfig config =
      adapted_to(choice.bench == "sim" ? sim::simulated_config(product) : describe_bench(choice.bench), product);
  if (config.simulated) fit_for_faults(config, parse_bench_faults(choice.sim_bench_fault));
  config = chosen_socket(config, choice);
  setup_of(choice, config, product);
  faults_by_socket(choice, config);
  if (!config.simulated && (choice.sim_fault || choice.sim_module || choice.sim_bench_fault || choice.sim_seed ||
                            choice.sim_defect_rate || !choice.trace.empty())) {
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

Sockets& ChosenBench::sockets() {
  if (simulation_) return simulation_->sockets();
  if (!real_) real_ = std::make_unique<Sockets>(config, devices());
  return *real_;
}

Bench& ChosenBench::bench_of(int socket) {
  Bench& opened = sockets().at(socket);
  opened.stop_when(access_.stop);
  return opened;
}

TestSetup& ChosenBench::setup_in(int socket) {
  if (socket == config.socket.value_or(1)) return setup;
  const auto [entry, is_new] = other_setups_.try_emplace(socket, setup);
  if (is_new) entry->second.last_grid = std::make_shared<std::optional<Grid>>();
  return entry->second;
}

std::optional<std::string> ChosenBench::sim_fault(std::optional<int> socket) const {
  const std::map<int, std::string> faults = faults_by_socket(choice(), config);
  const auto found = faults.find(socket.value_or(config.socket.value_or(1)));
  return found == faults.end() ? std::nullopt : std::optional(found->second);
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
