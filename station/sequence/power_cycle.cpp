#include "station/sequence/power_cycle.hpp"

#include <future>
#include <set>

#include "station/sequence/helper_thread.hpp"

namespace oledqc {
namespace {

/// Its steps only measure. conclusion.cpp says what the measurements mean.
class PowerCycle {
 public:
  PowerCycle(Bench& bench, const TestSetup& setup, const ExposurePlan& plan, const Cycle& cycle, Observations& seen)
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
      // The pictures are judged while the panel discharges.
      thread_local HelperThread<Judgement> helper;
      correct_tone_curve();
      judging = helper.start(std::packaged_task<Judgement()>(
          [capture = seen_.capture, grid = *setup_.last_grid] { return judge(capture, grid); }));
    } catch (const OverCurrent& cut) {
      record_cut(cut);
    } catch (const std::exception& error) {
      seen_.note_failure(error);
    }
    power_down();
    bench_.wait_for_neighbours();
    if (judging.valid()) seen_.judgement = judging.get();
    if (seen_.judgement && seen_.judgement->verdict == Verdict::pass) *setup_.last_grid = seen_.judgement->grid;
    prove_camera();
  }

 private:
  void power_down() {
    try {
      module_.power_down();
    } catch (const std::exception& error) {
      seen_.power_down_error = message_of(error);
    }
    end_step("power down");
    if (seen_.bus_was_stuck) seen_.bus_was_freed_by_power_down = module_.bus_is_free_without_power();
    if (const auto left = module_.charge_left())
      seen_.conditions.push_back(setup_.reading(measurands::vcc_left(), *left));
  }

  void test() {
    report(Step::power_up);
    module_.power_up(cycle_.reset_time);
    // Boards are often sold under another controller's name.
    if (setup_.product.is_board() && module_.panel().missing_ack().empty())
      seen_.controller = module_.panel().seems_to_be();
    end_step("power up, set up, clear RAM");
    // This fits into the rail delay, and must be over before the sleep currents: the controller's die is sensitive to
    // light.
    if (bench_.config().has(Line::light) && !setup_.product.cosmetic.tables.empty()) photographer_.photograph_glass();
    report(Step::sleep_currents);
    measure_sleep_currents();
    end_step("rail delay, front-lit frame, sleep currents");
    report(Step::lighting);
    module_.light();
    end_step("panel lights");
    report(Step::patterns);
    for (const Pattern& pattern : pattern_sequence(setup_.product.glass, bench_.config().socket.value_or(1))) {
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
    if (setup_.expects_answers()) seen_.missing_ack = module_.panel().missing_ack();
    seen_.wrong_read_back = module_.panel().wrong_read_back();
  }

  void report(Step step, const Picture& picture = {}) const {
    if (setup_.on_progress) setup_.on_progress(step, picture, to_ms(bench_.clock().now() - began_));
  }

  void end_step(const std::string& name) {
    const Duration now = bench_.clock().now();
    seen_.steps.push_back({name, to_ms(now - std::exchange(step_began_, now))});
  }

  Measurement measurement_of(Rail rail, CurrentRange range, Amps current) const {
    return setup_.reading(range == CurrentRange::sleep ? measurands::sleep_current(rail) : measurands::current(rail),
                          current);
  }

  /// Of a rail's readings under load, the one that is furthest from its setting goes on record.
  void record_voltage(Rail rail, Volts voltage) {
    // It is rounded to 10 mV, so that a supply set to a limit is not outside it by the monitor's last digit.
    const Measurement reading = setup_.reading(measurands::voltage(rail), Volts{std::round(voltage.value * 100) / 100});
    const auto departure = [&](double volts) { return std::abs(volts - bench_.config().rails.at(rail).voltage.value); };
    const auto earlier = std::ranges::find(seen_.conditions, reading.name, &Measurement::name);
    if (earlier == seen_.conditions.end()) {
      seen_.conditions.push_back(reading);
    } else if (departure(reading.value) > departure(earlier->value)) {
      *earlier = reading;
    }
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
      return amps < -noise ||
             !measurement_of(entry.first, CurrentRange::sleep, {amps + capacitor_noise.value}).within_limits();
    };
    const bool may_be_empty = cycle_.reset_time || (setup_.expects_answers() && !module_.panel().missing_ack().empty());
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
      if (reading.supply) record_voltage(rail, *reading.supply);
      const Fraction specified = rail == Rail::vdd ? Fraction{1} : spec_.current_lit;
      if (lit == specified) {
        seen_.measurements.push_back(measurement_of(rail, CurrentRange::operating, reading.current));
      } else if (rail != Rail::vdd && std::ranges::count(spec_.also_recorded, lit) != 0) {
        seen_.measurements.push_back(setup_.reading(measurands::part_load_current(rail, lit), reading.current));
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

  /// The camera, the meters and the colorimeter all work at once.
  void measure_all_on(const Pattern& pattern) {
    Colorimeter* colorimeter = bench_.colorimeter();
    photographer_.photograph(pattern, [&] {
      if (colorimeter != nullptr) colorimeter->start();
      record_operating(module_.finish_measuring(module_.start_measuring(CurrentRange::operating)), Fraction{1});
      if (colorimeter != nullptr) await_colour(seen_.colour);
    });
    for (const Rail rail : rails_of(setup_.supply)) {
      if (find_reading(seen_.conditions, measurands::voltage(rail).name) != nullptr) continue;
      const Measurand as_set = measurands::set_voltage(rail, bench_.meter(rail) != nullptr);
      seen_.conditions.push_back(setup_.reading(as_set, bench_.config().rails.at(rail).voltage));
    }
  }

  void await_colour(std::optional<ColourReading>& reading) {
    module_.wait_for([&] { return (reading = bench_.colorimeter()->poll()).has_value(); }, 2 * colorimeter_patience,
                     Message("colorimeter_gives_no_reading"));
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

  /// The camera is proven on the first module whose pictures are clear, before any verdict rests on them.
  void prove_camera() {
    if (bench_.camera_findings.heeds_exposure || !seen_.judgement || !seen_.bench_error.empty()) return;
    const Judgement& judgement = *seen_.judgement;
    // A panel that shows next to nothing fails whatever the camera's response is.
    if (!judgement.grid || seen_.is_overexposed() || (!response_ && judgement.verdict != Verdict::pass)) return;
    try {
      if (!response_) throw BenchError(Message("camera_cannot_be_proven"));
      check_response(*response_, picture_use());
      // A faulty panel may mislead the measurement, so only a good one's holds for the modules to come.
      bench_.camera_findings.heeds_exposure = judgement.verdict == Verdict::pass;
    } catch (const BenchError& error) {
      seen_.note_failure(error);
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
};

}  // namespace

void run_power_cycle(Bench& bench, const TestSetup& setup, const ExposurePlan& plan, const Cycle& cycle,
                     Observations& seen) {
  PowerCycle(bench, setup, plan, cycle, seen).run();
}

}  // namespace oledqc
