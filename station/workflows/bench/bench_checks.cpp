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

/// Gives the luminance to calibrate on: the typed one, or that of the simulated module, which this seats.
/// It is empty if the colorimeter is to give it.
std::optional<Luminance> seat_reference(ChosenBench& chosen, const std::optional<std::string>& typed_luminance) {
  std::optional<Luminance> reference = typed_quantity<Luminance>(typed_luminance, "--luminance", {{{1}}, {{10000}}});
  if (SimulatedRig* rig = chosen.simulation()) {
    rig->seat(module_seed(chosen.choice().sim_seed.value_or(0), "reference"), chosen.sim_fault().value_or(""));
    const sim::ModuleModel* module = rig->models().fixture.module();
    if (!reference && module != nullptr) reference = Luminance{module->build().luminance};
  }
  if (!reference && !chosen.config.colorimeter) throw InputError(Message("luminance_must_be_typed"));
  return reference;
}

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
                            const std::optional<std::string>& typed_load) {
  ChosenBench chosen(access, product);
  const auto load = typed_quantity<Ohms>(typed_load, "--test-load", {{{100}}, {{10000}}});
  Devices& devices = chosen.devices();
  chosen.start_trace();
  Doctor doctor(chosen.config, devices);
  if (Bench* sound = doctor.sound_bench()) {
    sound->stop_when(access.stop);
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
                          const std::optional<std::string>& typed_load) {
  require_role(actor, duties::set_up_bench);
  // The resistor lies in one socket.
  if (typed_load) return examine_powered(access, product, typed_load);
  return examine_sockets(access, [&](const BenchAccess& one) { return examine_powered(one, product, {}); });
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

CalibrationMade calibrate_bench(const std::function<Database&()>& open_records, const Actor& actor,
                                const BenchAccess& access, const Product& product,
                                const std::optional<std::string>& typed_luminance, const ReferenceMeter& meter) {
  require_role(actor, duties::set_up_bench);
  const ReferenceMeter checked{optional_label(meter.name, "meter"), optional_label(meter.certificate, "certificate")};
  if (checked.name.empty() && !checked.certificate.empty()) throw InputError(Message("label_is_empty", "meter"));
  if (!product.glass.zones.empty()) throw InputError(Message("zones_cannot_be_calibrated", product.id));
  ChosenBench chosen(access, product);
  std::optional<Luminance> reference = seat_reference(chosen, typed_luminance);
  chosen.start_trace();
  Database& db = open_records();

  Bench& bench = chosen.bench();
  TestSetup& setup = chosen.setup;
  setup.calibrates = true;
  const Picture dark = take_unlit_picture(bench, setup);
  const Observations seen = observe_module(bench, setup);
  const RunResult result = conclude(seen, bench, setup);
  if (result.incomplete) throw BenchError(result.reason);
  if (result.verdict == Verdict::fail)
    throw BenchError(Message("reference_module_fails", describe(result.defects.front())));

  if (!reference) reference = seen.colour.value().luminance;
  Calibration calibration = calibrate_camera(seen.capture, dark, *reference);
  calibration.bench = chosen.config.name;
  calibration.camera = camera_settings(bench, setup);
  calibration.made = actor.signature();
  calibration.meter = checked;
  calibration.id = add_calibration(db, calibration, chosen.config.simulated);
  spdlog::info("calibration {} of bench {}, at {}", calibration.id, in_quotes(calibration.bench), to_text(*reference));
  chosen.write_trace();
  const Limits<Luminance>& limits = product.supply(setup.supply).luminance;
  return {calibration, chosen.config.simulated, limits.min || limits.max};
}

}  // namespace oledqc
