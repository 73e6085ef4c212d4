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
    rig->seat(module_seed(chosen.choice().sim_seed.value_or(0), "reference"), chosen.choice().sim_fault.value_or(""));
    if (!reference) reference = Luminance{rig->models().fixture.module()->build().luminance};
  }
  if (!reference && !chosen.config.colorimeter) throw InputError(Message("luminance_must_be_typed"));
  return reference;
}

}  // namespace

Examination examine_bench(const Actor& actor, const BenchAccess& access, const Product& product,
                          const std::optional<std::string>& typed_load) {
  require_role(actor, duties::set_up_bench);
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
      rig->seat(access.choice.sim_seed.value_or(0), access.choice.sim_fault.value_or(""));
      doctor.examine_socket(chosen.setup);
    }
  } else {
    doctor.note("test run", Health::skipped, Message("mend_faults_first"));
  }
  chosen.write_trace();
  return {chosen.config, doctor.findings()};
}

Examination examine_unpowered_bench(const Actor& actor, const BenchAccess& access) {
  require_role(actor, duties::set_up_bench);
  constexpr Volts any_voltage{3};
  BenchConfig config = load_bench_file(access.choice.bench);
  for (auto& [rail, wiring] : config.rails) {
    if (wiring.meter && wiring.meter->model->is_supply()) wiring.meter.reset();
    if (wiring.follows_product) wiring.voltage = any_voltage;
    wiring.supply.reset();
  }
  const auto devices = claim_real_devices(config, access.clock);
  Doctor doctor(config, *devices);
  doctor.note("test run", Health::skipped, Message("product_wanted_for_doctor"));
  return {config, doctor.findings()};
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
                                const std::optional<std::string>& typed_luminance) {
  require_role(actor, duties::set_up_bench);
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
  calibration.id = add_calibration(db, calibration, chosen.config.simulated);
  spdlog::info("calibration {} of bench {}, at {}", calibration.id, in_quotes(calibration.bench), to_text(*reference));
  chosen.write_trace();
  const Limits<Luminance>& limits = product.supply(setup.supply).luminance;
  return {calibration, chosen.config.simulated, limits.min || limits.max};
}

}  // namespace oledqc
