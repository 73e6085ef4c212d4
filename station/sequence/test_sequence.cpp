#include "station/sequence/test_sequence.hpp"

#include <fmt/format.h>

#include "station/sequence/helper_thread.hpp"
#include "station/sequence/photographer.hpp"

namespace oledqc {
namespace {

/// How a power cycle differs from the usual one.
struct Cycle {
  Effort effort = Effort::quick;
  std::optional<Duration> reset_time;
};

bool is_overexposed(const Observations& seen) {
  return seen.judgement && seen.judgement->verdict == Verdict::error && seen.judgement->figures.clipped > 0.05;
}

/// One power cycle. Steps measure; verdict.cpp concludes.
class Sequence {
 public:
  Sequence(Bench& bench, const TestSetup& setup, const ExposurePlan& plan, const Cycle& cycle, Observations& seen)
      : bench_(bench),
        setup_(setup),
        spec_(setup.product.supply(setup.supply)),
        cycle_(cycle),
        seen_(seen),
        module_(bench, setup.product, setup.interface, setup.supply),
        photographer_(bench, module_, spec_.init, plan, cycle.effort, seen.capture,
                      [this](const Picture& picture) { report(Step::patterns, picture); }),
        began_(bench.clock().now()),
        step_began_(began_) {}

  void run() {
    std::future<Judgement> judging;
    try {
      test();
      report(Step::power_down);
      // Judged while the panel discharges.
      thread_local HelperThread<Judgement> helper;
      correct_tone_curve();
      judging = helper.start(std::packaged_task<Judgement()>([capture = seen_.capture] { return judge(capture); }));
    } catch (const OverCurrent& cut) {
      record_cut(cut);
    } catch (const BenchError& error) {
      seen_.bench_error = error.what();
    }
    try {
      module_.power_down();
    } catch (const BenchError& error) {
      seen_.bench_error = error.what();
    }
    end_step("power down");
    if (const auto left = module_.charge_left())
      seen_.conditions.push_back(
          Measurement::of("vcc_left", *left, {.max = bench_.config().rails.at(Rail::vdd).voltage}));
    if (judging.valid()) seen_.judgement = judging.get();
    prove_camera();
  }

 private:
  void test() {
    report(Step::power_up);
    module_.power_up(cycle_.reset_time);
    end_step("power up, set up, clear RAM");
    // During the rail delay, and over before the sleep currents: the controller's die is sensitive to light.
    if (bench_.config().has(Line::light) && !setup_.product.cosmetic.tables.empty()) photographer_.photograph_glass();
    report(Step::sleep_currents);
    measure_sleep_currents();
    end_step("rail delay, front-lit frame, sleep currents");
    report(Step::lighting);
    module_.light();
    end_step("panel lights");
    report(Step::patterns);
    for (const Pattern& pattern : pattern_sequence(setup_.product.glass)) {
      const bool all_on = pattern.bitmap.lit_count() == pattern.bitmap.size();
      all_on ? measure_all_on(pattern) : photographer_.photograph(pattern);
      if (setup_.measures_dark && pattern.bitmap.lit_count() == 0) {
        bench_.colorimeter()->start();
        await_colour(seen_.dark_colour);
      }
      end_step("frame " + pattern.name);
    }
    if (!bench_.camera_findings.heeds_exposure) {
      response_ = photographer_.measure_camera(picture_use() != PictureUse::pattern);
      end_step("proof of the camera");
    }
    measure_at_part_load();
    photographer_.finish();
    end_step("last read-out, part-load currents");
    seen_.missing_ack = module_.panel().missing_ack();
    seen_.wrong_read_back = module_.panel().wrong_read_back();
  }

  void report(Step step, const Picture& picture = {}) const {
    if (setup_.on_progress) setup_.on_progress(step, picture, to_ms(bench_.clock().now() - began_));
  }

  void end_step(const std::string& name) {
    const Duration now = bench_.clock().now();
    seen_.steps.push_back({name, to_ms(now - std::exchange(step_began_, now))});
  }

  Limits<Amps> limits_of(Rail rail, CurrentRange range) const {
    const RailSpec& spec = *setup_.product.rail(rail);
    return {.max = range == CurrentRange::sleep ? spec.max_sleep_current : spec.max_current};
  }

  /// Those at which the datasheet's limits hold. It gives VBAT and VIN no test point, and only IDD depends on VDD.
  Limits<Volts> test_voltages(Rail rail) const {
    const RailSpec& spec = *setup_.product.rail(rail);
    const bool judges_idd = spec.max_current && bench_.meter(Rail::vdd) != nullptr;
    if (rail == Rail::vbat || rail == Rail::vin || (rail == Rail::vdd && !judges_idd)) return spec.operating;
    return {Volts{spec.voltage.value * (1 - voltage_tolerance)}, Volts{spec.voltage.value * (1 + voltage_tolerance)}};
  }

  Measurement measurement_of(Rail rail, CurrentRange range, Amps current) const {
    return Measurement::of(current_name(rail) + (range == CurrentRange::sleep ? "_sleep" : ""), current,
                           limits_of(rail, range));
  }

  void record_cut(const OverCurrent& cut) {
    Measurement reading = measurement_of(cut.rail, cut.range, cut.at_least);
    reading.over_range = true;
    std::erase_if(seen_.measurements, [&](const Measurement& other) { return other.name == reading.name; });
    seen_.measurements.push_back(reading);
  }

  void measure_sleep_currents() {
    CurrentReadings readings = module_.measure_asleep();
    // The capacitors go on absorbing charge, and turn the supply's noise into current. So a reading that this could
    // have decided gets time to settle, and a long average. So does one that must tell an empty socket from a module.
    const auto is_in_doubt = [&](const auto& entry) {
      const double amps = entry.second.current.value;
      const double noise =
          capacitor_noise.value + 3 * bench_.config().span(entry.first, CurrentRange::sleep)->uncertainty.value;
      return amps < -noise || !limits_of(entry.first, CurrentRange::sleep).hold({amps + capacitor_noise.value});
    };
    const bool may_be_empty = cycle_.reset_time || !module_.panel().missing_ack().empty();
    if (!readings.empty() && (setup_.measures_leakage || may_be_empty || std::ranges::any_of(readings, is_in_doubt))) {
      module_.wait_until(bench_.clock().now() + (setup_.measures_leakage ? 4s : 1s));
      readings = module_.measure_asleep(Pace::patient);
    }
    for (const auto& [rail, reading] : readings) {
      seen_.measurements.push_back(measurement_of(rail, CurrentRange::sleep, reading.current));
    }
  }

  void record_operating(const CurrentReadings& readings, Fraction lit) {
    for (const auto& [rail, reading] : readings) {
      const Fraction specified = rail == Rail::vdd ? Fraction{1} : spec_.current_lit;
      if (lit == specified) {
        seen_.measurements.push_back(measurement_of(rail, CurrentRange::operating, reading.current));
        if (reading.supply) supplies_[rail] = *reading.supply;
      } else if (rail != Rail::vdd && std::ranges::count(spec_.also_recorded, lit) != 0) {
        seen_.measurements.push_back(
            Measurement::of(fmt::format("{}_{:.0f}", current_name(rail), lit.value * 100), reading.current));
      }
    }
  }

  void measure_at_part_load() {
    if (bench_.meter(drive_rail(setup_.supply)) == nullptr) return;
    std::set<Fraction> shares(spec_.also_recorded.begin(), spec_.also_recorded.end());
    shares.insert(spec_.current_lit);
    shares.erase(Fraction{1});
    for (const Fraction share : shares) {
      module_.panel().show(partly_lit(setup_.product.glass, share));
      record_operating(module_.finish_measuring(module_.start_measuring(CurrentRange::operating)), share);
    }
  }

  /// Camera, meters and colorimeter all at once.
  void measure_all_on(const Pattern& pattern) {
    Colorimeter* colorimeter = bench_.colorimeter();
    photographer_.photograph(pattern, [&] {
      if (colorimeter != nullptr) colorimeter->start();
      record_operating(module_.finish_measuring(module_.start_measuring(CurrentRange::operating)), Fraction{1});
      if (colorimeter != nullptr) await_colour(seen_.colour);
    });
    for (const Rail rail : rails_of(setup_.supply)) {
      const Volts voltage = supplies_.try_emplace(rail, bench_.config().rails.at(rail).voltage).first->second;
      // To 10 mV, so that a supply set to a limit is not outside it by the monitor's last digit.
      seen_.conditions.push_back(
          Measurement::of(name_of(rail), Volts{std::round(voltage.value * 100) / 100}, test_voltages(rail)));
    }
  }

  void await_colour(std::optional<ColourReading>& reading) {
    module_.wait_for([&] { return (reading = bench_.colorimeter()->poll()).has_value(); }, 2 * colorimeter_patience,
                     "the colorimeter gives no reading; check its cable");
  }

  PictureUse picture_use() const {
    if (setup_.calibrates) return PictureUse::calibration;
    return seen_.capture.calibration ? PictureUse::luminance : PictureUse::pattern;
  }

  void correct_tone_curve() {
    std::vector<float>& curve = bench_.camera_findings.tone_curve;
    if (!bench_.camera_findings.heeds_exposure)
      curve = response_ && response_->needs_correction() && response_->can_be_corrected() &&
                      picture_use() == PictureUse::pattern
                  ? response_->tone_curve
                  : std::vector<float>();
    if (curve.empty()) return;
    for (Frame& frame : seen_.capture.frames) frame.picture = straightened(frame.picture, curve);
    if (seen_.capture.front) seen_.capture.front = straightened(*seen_.capture.front, curve);
  }

  /// On the first module whose pictures are clear, before any verdict rests on them.
  void prove_camera() {
    if (bench_.camera_findings.heeds_exposure || !seen_.judgement || !seen_.bench_error.empty()) return;
    const Judgement& judgement = *seen_.judgement;
    // A panel that shows next to nothing fails whatever the camera's response is.
    if (!judgement.grid || is_overexposed(seen_) || (!response_ && judgement.verdict != Verdict::pass)) return;
    try {
      if (!response_)
        throw BenchError("the picture is too dark or too bright to prove the camera; run `oledqc doctor`");
      check_response(*response_, picture_use());
      // A faulty panel may mislead the measurement, so only a good one's holds for the modules to come.
      bench_.camera_findings.heeds_exposure = judgement.verdict == Verdict::pass;
    } catch (const BenchError& error) {
      seen_.bench_error = error.what();
    }
  }

  Bench& bench_;
  const TestSetup& setup_;
  const SupplySpec& spec_;
  Cycle cycle_;
  Observations& seen_;
  PoweredModule module_;
  Photographer photographer_;
  Duration began_;
  Duration step_began_;
  std::optional<ExposureResponse> response_;
  std::map<Rail, Volts> supplies_;
};

Observations observe_once(Bench& bench, const TestSetup& setup, const Cycle& cycle) {
  Observations seen{.capture = {.product = setup.product,
                                .supply = setup.supply,
                                .calibration = setup.calibration,
                                .calibration_dark = setup.calibration_dark,
                                .simulated = bench.config().simulated}};
  try {
    const ExposurePlan plan = prepare_bench(bench, setup);
    seen.exposing = plan.kind;
    // A flash's light depends on the panel's oscillator, which differs by 10 % from one to the next.
    if (plan.kind == Exposing::short_frames) seen.capture.calibration.reset();
    if (plan.kind == Exposing::short_frames && setup.calibrates) {
      throw BenchError(
          R"(short frames give no luminance; fit a grey filter, and set exposure = "long" in the bench file)");
    }
    seen.conditions = room_conditions(bench, setup);
    Sequence(bench, setup, plan, cycle, seen).run();
  } catch (const BenchError& error) {
    seen.bench_error = error.what();
  }
  return seen;
}

/// A second power cycle is for its pictures. It must not wash out what the first one found.
void observe_again(Observations& seen, Bench& bench, const TestSetup& setup, const Cycle& cycle) {
  Observations again = observe_once(bench, setup, cycle);
  again.steps.insert(again.steps.begin(), seen.steps.begin(), seen.steps.end());
  if (!seen.missing_ack.empty() || !seen.wrong_read_back.empty() ||
      !std::ranges::all_of(seen.measurements, &Measurement::within_limits)) {
    std::tie(again.measurements, again.missing_ack, again.wrong_read_back) =
        std::tuple(seen.measurements, seen.missing_ack, seen.wrong_read_back);
  }
  seen = std::move(again);
}

/// Only I2C tells when a module has left reset. On another bus, one that was still in it has lost its set-up.
void rule_out_slow_reset(Observations& seen, Bench& bench, const TestSetup& setup) {
  const auto lost_set_up = [](const Defect& defect) {
    return defect.code == codes::no_display || defect.code == codes::wrong_display;
  };
  if (setup.interface == Interface::i2c || !seen.judgement ||
      std::ranges::none_of(seen.judgement->defects, lost_set_up))
    return;
  observe_again(seen, bench, setup, {.reset_time = std::max(slowest_reset, bench.config().reset_time)});
  if (!seen.bench_error.empty() || !seen.judgement || std::ranges::any_of(seen.judgement->defects, lost_set_up)) return;
  seen.bench_error = fmt::format(
      R"(the module works only when its set-up comes late; if its reset circuit is slow, set reset_time = "{:.0f} ms" in the bench file)",
      to_ms(slowest_reset));
}

}  // namespace

ExposurePlan prepare_bench(Bench& bench, const TestSetup& setup) {
  const InitCommands& init = setup.product.supply(setup.supply).init;
  bench.prepare(init.scan_period);
  return plan_exposures(bench, init);
}

Duration long_exposure(const Bench& bench, const TestSetup& setup) {
  return long_exposure(bench.config().camera, setup.product.supply(setup.supply).init);
}

std::vector<Measurement> room_conditions(Bench& bench, const TestSetup& setup) {
  const RoomClimate& typed = setup.typed_room;
  const RoomClimate sensed = typed.temperature && typed.humidity ? typed : bench.read_room();
  std::vector<Measurement> conditions;
  if (const auto temperature = typed.temperature ? typed.temperature : sensed.temperature) {
    conditions.push_back(Measurement::of("room_temperature", *temperature, setup.product.room_temperature));
  }
  if (const auto humidity = typed.humidity ? typed.humidity : sensed.humidity) {
    conditions.push_back(Measurement::of("room_humidity", *humidity, setup.product.room_humidity));
  }
  return conditions;
}

Observations observe_module(Bench& bench, const TestSetup& setup) {
  const int module_trips = bench.lines().module_round_trips();
  const int fixture_trips = bench.lines().monitor_round_trips();
  Observations seen = observe_once(bench, setup, {});
  const CameraConfig& camera = bench.config().camera;
  const bool may_go_short =
      camera.driver == CameraDriver::v4l2 && !camera.exposing && !setup.calibration && !setup.calibrates;
  constexpr double all_clipped = 0.6;
  if (may_go_short && seen.exposing == Exposing::long_frame && is_overexposed(seen) &&
      seen.judgement->figures.clipped > all_clipped) {
    bench.camera_findings.long_frame_is_too_bright = true;
    observe_again(seen, bench, setup, {});
  }
  // A brief frame's band can end just where a dim row begins, and then neither can be believed.
  if (seen.bench_error.empty() && seen.judgement && seen.judgement->banded)
    observe_again(seen, bench, setup, {Effort::thorough});
  if (seen.bench_error.empty()) rule_out_slow_reset(seen, bench, setup);
  seen.module_round_trips = bench.lines().module_round_trips() - module_trips;
  seen.fixture_round_trips = bench.lines().monitor_round_trips() - fixture_trips;
  return seen;
}

Picture take_unlit_picture(Bench& bench, const TestSetup& setup, FrontLight light) {
  const ExposurePlan plan = prepare_bench(bench, setup);
  ControlLines& lines = bench.lines();
  const Duration exposure = light == FrontLight::on ? plan.front : plan.main;
  const Duration deadline = bench.clock().now() + 8 * exposure + camera_patience;
  std::optional<cv::Mat> image;
  try {
    lines.kick_and_read();
    lines.set(Line::light, light == FrontLight::on);
    bench.camera().trigger({exposure});
    while (!(image = bench.take_picture())) {
      if (bench.clock().now() > deadline) throw BenchError(no_picture);
      lines.kick_and_read();  // The watchdog gates the lamp too.
      bench.clock().sleep_for(5ms);
    }
  } catch (const BenchError&) {
    lines.set(Line::light, false);
    throw;
  }
  lines.set(Line::light, false);
  return {*image, encoding_of(bench.camera())};
}

}  // namespace oledqc
