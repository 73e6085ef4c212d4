#include "station/workflows/bench/calibrating.hpp"

#include <spdlog/spdlog.h>

#include "base/timestamp.hpp"
#include "db/calibrations.hpp"
#include "patterns/calibrate.hpp"
#include "spec/titles.hpp"
#include "station/sequence/conclusion.hpp"
#include "station/sequence/test_sequence.hpp"
#include "station/workflows/bench/calibrated_setup.hpp"
#include "station/workflows/bench/chosen_bench.hpp"
#include "station/workflows/studies/studies.hpp"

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

/// A digit too few would fail every good module, and one too many would pass every dim one.
Message doubt_about_luminance(Database& db, const Calibration& made, const BenchConfig& bench, const Product& product,
                              const Limits<Luminance>& limits) {
  constexpr double most_drift = 1.3;
  constexpr Limits<double> usual_cd_m2{30, 600};
  const std::string typed = to_text(made.reference);
  if (!limits.hold(made.reference)) {
    const auto value_of = [](std::optional<Luminance> limit) {
      return limit ? std::optional(limit->value) : std::nullopt;
    };
    const Measurement reading{.unit = "cd/m2", .min = value_of(limits.min), .max = value_of(limits.max)};
    return Message("calibration_outside_limits", product.id, reading.limits_text(), typed);
  }
  if (const auto last = find_calibration(db, made.bench, made.camera, bench.simulated)) {
    const double ratio = made.luminance_per_signal / last->luminance_per_signal;
    return ratio > most_drift || ratio < 1 / most_drift
               ? Message("calibration_moves", to_text(Luminance{made.reference.value / ratio}), typed)
               : Message();
  }
  return limits.max || usual_cd_m2.hold(made.reference.value) ? Message() : Message("calibration_unusual", typed);
}

std::vector<Message> studies_disturbed(Database& db, const BenchConfig& bench, const Product& product) {
  std::vector<Message> doubts;
  for (const StudyRecord& record : all_studies(db)) {
    const auto is_here = [&](const Run& run) { return run.counts() && run.start.bench == bench.name; };
    if (record.study.product.id == product.id && record.study.simulated == bench.simulated &&
        status_of(record) == StudyStatus::open && std::ranges::any_of(record.runs, is_here))
      doubts.emplace_back(Message("calibration_in_study", in_quotes(record.study.name)));
  }
  return doubts;
}

}  // namespace

CalibrationMade calibrate_bench(const std::function<Database&()>& open_records, const Actor& actor,
                                const BenchAccess& access, const Product& product, const CalibrationRequest& request) {
  const ReferenceMeter& meter = request.meter;
  require_role(actor, duties::set_up_bench);
  const ReferenceMeter checked{optional_label(meter.name, "meter"), optional_label(meter.certificate, "certificate")};
  if (checked.name.empty() && !checked.certificate.empty()) throw InputError(Message("label_is_empty", "meter"));
  if (!product.glass.zones.empty()) throw InputError(Message("zones_cannot_be_calibrated", product.id));
  ChosenBench chosen(access, product);
  std::optional<Luminance> reference = seat_reference(chosen, request.typed_luminance);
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
    throw BenchError(Message("reference_module_fails", defect_message(result.defects.front())));

  if (!reference) reference = seen.colour.value().luminance;
  Calibration calibration = calibrate_camera(seen.capture, dark, *reference);
  calibration.bench = chosen.config.name;
  calibration.camera = camera_settings(bench, setup);
  calibration.made = actor.signature();
  calibration.meter = checked;
  const Limits<Luminance>& limits = product.supply(setup.supply).luminance;
  std::vector<Message> doubts = studies_disturbed(db, chosen.config, product);
  if (const Message doubt = doubt_about_luminance(db, calibration, chosen.config, product, limits);
      !doubt.empty() && request.typed_luminance)
    doubts.insert(doubts.begin(), doubt);
  if (request.asks_first && !doubts.empty()) throw NeedsConsent(clauses(doubts));
  calibration.id = add_calibration(db, calibration, chosen.config.simulated);
  spdlog::info("calibration {} of bench {}, at {}", calibration.id, in_quotes(calibration.bench), to_text(*reference));
  chosen.write_trace();
  return {calibration, chosen.config.simulated, limits.min || limits.max, doubts};
}

std::vector<PresentCalibration> present_calibrations(Database& db, const BenchConfig& bench) {
  std::map<std::pair<std::string, std::optional<int>>, PresentCalibration> latest;
  for (const Calibration& calibration : load_calibrations(db, bench.simulated)) {
    if (calibration.bench != bench.name) continue;
    const auto [product, socket] = subject_of(calibration);
    const bool has_expired =
        bench.calibration_valid && seconds_between(calibration.made.at, utc_now()) > bench.calibration_valid->value;
    latest[{product, socket}] = {calibration, product, socket, has_expired};
  }
  const auto values = std::views::values(latest);
  return {values.begin(), values.end()};
}

}  // namespace oledqc
