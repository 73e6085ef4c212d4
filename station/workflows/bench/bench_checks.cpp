#include "station/workflows/bench/bench_checks.hpp"

#include <spdlog/spdlog.h>

#include "db/calibrations.hpp"
#include "fixtures/real_devices.hpp"
#include "patterns/calibrate.hpp"
#include "station/sequence/conclusion.hpp"
#include "station/workflows/bench/bench_files.hpp"
#include "station/workflows/bench/calibrated_setup.hpp"
#include "station/workflows/bench/chosen_bench.hpp"

namespace oledqc {
namespace {

std::vector<Finding> findings_in_socket(const Doctor& doctor, const BenchConfig& config) {
  std::vector<Finding> findings = doctor.findings();
  for (Finding& finding : findings) finding.socket = config.socket;
  return findings;
}

/// Examines the socket that was chosen, or else each in turn.
Examination examine_sockets(BenchAccess access, const std::function<Examination(const BenchAccess&)>& examine) {
  Examination all = examine(access);
  const int last = access.choice.socket ? 1 : all.bench.socket_count();
  access.choice.trace.clear();
  for (int socket = 2; socket <= last && !access.stop; ++socket) {
    access.choice.socket = socket;
    std::ranges::move(examine(access).findings, std::back_inserter(all.findings));
  }
  return all;
}

Examination examine_powered(const BenchAccess& access, const Product& product,
                            const std::optional<std::string>& typed_load, Database* records) {
  ChosenBench chosen(access, product);
  const auto load = typed_quantity<Ohms>(typed_load, "--test-load", {{{100}}, {{10000}}});
  Devices& devices = chosen.devices();
  chosen.start_trace();
  Doctor doctor(chosen.config, devices);
  if (Bench* sound = doctor.sound_bench()) {
    sound->stop_when(access.stop);
    if (records != nullptr) use_latest_calibration(*records, *sound, chosen.setup);
    SimulatedRig* rig = chosen.simulation();
    if (rig != nullptr) rig->models().fixture.state.test_load = load;
    load ? doctor.check_meter_gain(chosen.setup, *load) : doctor.examine_socket(chosen.setup);
    if (rig != nullptr && !load) {
      rig->seat(access.choice.sim_seed.value_or(0), chosen.sim_fault().value_or(""));
      doctor.examine_socket(chosen.setup);
    }
  } else {
    doctor.note("test run", Health::skipped, Message("mend_faults_first"));
  }
  chosen.write_trace();
  return {chosen.config, findings_in_socket(doctor, chosen.config)};
}

Examination examine_unpowered(const BenchAccess& access) {
  constexpr Volts any_voltage{3};
  BenchConfig config = chosen_socket(load_bench_file(access.choice.bench), access.choice);
  for (auto& [rail, wiring] : config.rails) {
    if (wiring.meter && wiring.meter->model->is_supply()) wiring.meter.reset();
    if (wiring.follows_product) wiring.voltage = any_voltage;
    wiring.supply.reset();
  }
  const auto devices = claim_real_devices(config, access.clock);
  Doctor doctor(config, *devices);
  doctor.note("test run", Health::skipped, Message("product_wanted_for_doctor"));
  return {config, findings_in_socket(doctor, config)};
}

}  // namespace

Examination examine_bench(const Actor& actor, const BenchAccess& access, const Product& product,
                          const std::optional<std::string>& typed_load, Database* records) {
  require_role(actor, duties::set_up_bench);
  // The resistor lies in one socket.
  if (typed_load) return examine_powered(access, product, typed_load, records);
  return examine_sockets(access, [&](const BenchAccess& one) { return examine_powered(one, product, {}, records); });
}

Examination examine_unpowered_bench(const Actor& actor, const BenchAccess& access) {
  require_role(actor, duties::set_up_bench);
  return examine_sockets(access, examine_unpowered);
}

Judgement view_module(const Actor& actor, const BenchAccess& access, const Product& product) {
  require_role(actor, duties::set_up_bench);
  ChosenBench chosen(access, product);
  if (SimulatedRig* rig = chosen.simulation()) rig->seat(0, "");
  const Observations seen = observe_module(chosen.bench(), chosen.setup);
  if (!seen.judgement) throw BenchError(seen.trouble().empty() ? Message("good_module_over_current") : seen.trouble());
  return *seen.judgement;
}

}  // namespace oledqc
