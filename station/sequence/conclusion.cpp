#include "station/sequence/conclusion.hpp"

#include <algorithm>
#include <cmath>

#include "spec/cosmetic/review.hpp"
#include "spec/verdict.hpp"
#include "station/sequence/power_cycle.hpp"

namespace oledqc {
namespace {

/// A reading within so many times a meter's uncertainty of zero may be zero.
constexpr double uncertainties_of_noise = 3;

bool has_code(const std::vector<Defect>& defects, const char* code) {
  return std::ranges::count(defects, code, &Defect::code) != 0;
}

const Measurement* reading_of(const Observations& seen, Rail rail, CurrentRange range = CurrentRange::operating) {
  const Measurand current = range == CurrentRange::sleep ? measurands::sleep_current(rail) : measurands::current(rail);
  return find_reading(seen.measurements, current.name);
}

/// A meter that is wired backwards, bypassed or on the wrong supply would pass every module.
void check_meter(const Observations& seen, const Bench& bench, Rail rail, bool panel_lights) {
  const std::string name = current_name(rail);
  for (const CurrentRange range : {CurrentRange::operating, CurrentRange::sleep}) {
    if (!bench.config().measures(rail, range)) continue;
    const auto span = bench.config().span(rail, range);
    const Measurement* reading = reading_of(seen, rail, range);
    if (reading == nullptr || !std::isfinite(reading->value)) {
      throw BenchError(Message("no_reading", name));
    }
    constexpr Amps stray_leakage{0.2e-6};
    const double noise = uncertainties_of_noise * span->uncertainty.value + stray_leakage.value;
    if (reading->value < -noise - capacitor_noise.value) {
      throw BenchError(Message("reading_is_negative", reading->name));
    }
    if (range == CurrentRange::operating && panel_lights && reading->value < noise) {
      throw BenchError(Message("meter_is_bypassed", name));
    }
  }
}

/// At the wrong voltage a good panel may be dim, and a greedy one may draw little enough to pass.
void check_supply(const Observations& seen, const Bench& bench, Rail rail) {
  const Measurement* supply = find_reading(seen.conditions, measurands::voltage(rail).name);
  if (supply == nullptr) return;
  const Volts wanted = bench.config().rails.at(rail).voltage;
  const Measurement* current = reading_of(seen, rail);
  const bool pulled_down = supply->value < wanted.value && current != nullptr && !current->within_limits();
  if (!pulled_down) bench.require_voltage(rail, {supply->value});
}

/// A shunt that is smaller than the bench file says makes every current read low, and so passes every module.
void check_meter_gain(const Observations& seen, const TestSetup& setup) {
  constexpr double least_share_of_limit = 0.2;  // The datasheets' typical currents are 60 % of their limits.
  const Measurement* drive = reading_of(seen, drive_rail(setup.supply));
  if (drive == nullptr || !drive->max || drive->value >= least_share_of_limit * *drive->max) return;
  // Bare glass may have a generous limit, and its fixture's shunt was chosen and not bought with a board.
  if (setup.supply != Supply::board && drive->value >= setup.product.controller().lit_panel_current(setup.supply).value)
    return;
  throw BenchError(Message("meter_reads_too_little", drive->name, drive->value_text()));
}

/// Tells whether anything shows that a module is in the socket. It is empty if this bench cannot tell.
std::optional<bool> socket_is_filled(const Observations& seen, const BenchConfig& bench, const TestSetup& setup) {
  const bool is_i2c = setup.expects_answers();
  if (is_i2c && seen.missing_ack.empty()) return true;
  const Rail rail = logic_rail(setup.supply);
  const auto draws = [&](CurrentRange range, double noise) {
    const Measurement* reading = reading_of(seen, rail, range);
    return reading != nullptr &&
           reading->value > uncertainties_of_noise * bench.span(rail, range)->uncertainty.value + noise;
  };
  const bool sees_sleep = bench.measures(rail, CurrentRange::sleep);
  if (draws(CurrentRange::sleep, socket_leakage.value) ||
      draws(CurrentRange::operating, (sees_sleep ? 2 : 1) * capacitor_noise.value))
    return true;
  return is_i2c || bench.span(rail, CurrentRange::operating) ? std::optional(false) : std::nullopt;
}

/// A dark picture is the module's fault only if there is a module, and it does not light unseen.
void check_darkness(const Observations& seen, const Bench& bench, const TestSetup& setup, bool is_dead_by_eye) {
  const Measurement* drive = reading_of(seen, drive_rail(setup.supply));
  if (drive != nullptr && drive->within_limits() &&
      drive->value > setup.product.controller().lit_panel_current(setup.supply).value) {
    throw BenchError(
        clauses({Message("lit_but_unseen"), bench.config().socket ? Message("check_place_of_socket") : Message()}));
  }
  if (socket_is_filled(seen, bench.config(), setup) == false && !is_dead_by_eye) {
    throw BenchError(Message("socket_is_empty"));
  }
}

/// Where the bench cannot tell whose short holds the bus, the inspector can.
Message with_advice(const Message& fault) {
  return tells_of_stuck_bus(fault) ? clauses({fault, Message("stuck_bus_advice")}) : fault;
}

/// Gathers a result, and carries on past each of the bench's faults with whatever does not depend on that part.
class Conclusion {
 public:
  Conclusion(const Observations& seen, const Bench& bench, const TestSetup& setup,
             const std::vector<std::string>& by_eye)
      : seen_(seen), bench_(bench), setup_(setup), by_eye_(by_eye) {}

  RunResult draw() {
    copy_readings();
    const bool power_was_cut = std::ranges::any_of(seen_.measurements, &Measurement::over_range);
    if (seen_.bus_was_freed_by_power_down) {
      result_.defects.push_back({.code = codes::interface, .detail = Message("bus_held_by_module")});
    } else if (!seen_.bench_error.empty()) {
      fault_ = with_advice(seen_.bench_error);
    } else if (!power_was_cut) {
      attempt([&] { add_picture_findings(); });
    }
    name_other_controller();
    // The power is cut at a wrong voltage before such a reading is kept, so one that is too high is always the
    // module's.
    for (const Measurement& reading : seen_.measurements) {
      if (std::isfinite(reading.value) && !reading.within_limits()) result_.defects.push_back(defect_of(reading));
    }
    result_.not_measured = checks_not_made(result_.measurements, setup_.product, setup_.supply);
    if (pictures_hold_) std::ranges::copy(seen_.judgement->not_measured, std::back_inserter(result_.not_measured));
    if (!fault_.empty() && !pictures_hold_) result_.not_measured.emplace_back(unchecked::pattern);
    add_inspectors_findings();
    return result_;
  }

 private:
  /// Keeps the first fault as the result's reason. Returns whether the check held.
  bool attempt(const std::function<void()>& check) {
    try {
      check();
      return true;
    } catch (const BenchError& error) {
      if (fault_.empty()) fault_ = error.message();
      return false;
    }
  }

  void copy_readings() {
    result_ = {.measurements = seen_.measurements,
               .conditions = seen_.conditions,
               .usb_round_trips = seen_.module_round_trips};
    std::erase_if(result_.measurements, [](const Measurement& reading) { return !std::isfinite(reading.value); });
    for (const StepTime& step : seen_.steps) result_.bench_ms += step.ms;
    if (!seen_.judgement) return;
    result_.analysis_ms = seen_.judgement->analysis_ms;
    if (seen_.judgement->luminance) result_.measurements.push_back(*seen_.judgement->luminance);
  }

  /// Throws BenchError if the pictures cannot be believed.
  void add_picture_findings() {
    if (!seen_.judgement) throw BenchError(Message("test_ended_early"));
    const Judgement& judgement = *seen_.judgement;
    if (judgement.verdict == Verdict::error) throw BenchError(judgement.reason);
    // A capture may be left without this check, but a bench file can say how its camera is turned.
    if (std::ranges::count(judgement.not_measured, unchecked::orientation) != 0)
      throw BenchError(Message("panel_on_its_side"));
    const bool dark = has_code(judgement.defects, codes::no_display);
    bool meters_hold = true;
    for (const Rail rail : rails_of(setup_.supply)) {
      meters_hold = attempt([&] { check_meter(seen_, bench_, rail, !dark); }) && meters_hold;
      check_supply(seen_, bench_, rail);
    }
    // Only the meters can tell a dead module from an empty socket. A panel that lights shows its defects without them.
    if (dark && !meters_hold) return;
    if (dark) {
      const std::vector<Defect> entered = parse_entries(by_eye_, setup_.product);
      check_darkness(seen_, bench_, setup_, std::ranges::count(entered, codes::no_display, &Defect::code) != 0);
    }
    if (judgement.verdict == Verdict::pass) attempt([&] { check_meter_gain(seen_, setup_); });

    pictures_hold_ = true;
    result_.defects = judgement.defects;
    result_.margins = judgement.margins;
    result_.marks = judgement.marks;
    result_.by_camera = judgement.by_camera;
    result_.cosmetic_note = judgement.cosmetic_note;
    if (seen_.colour) attempt([&] { add_colour(*seen_.colour, dark); });
    add_bus_findings(dark);
  }

  /// The colorimeter's luminance stands in for the camera's.
  void add_colour(const ColourReading& colour, bool dark) {
    std::erase_if(result_.defects, [](const Defect& defect) { return defect.code == codes::luminance; });
    std::erase_if(result_.measurements,
                  [](const Measurement& reading) { return is_of_kind(reading.name, MeasurementKind::luminance); });
    if (dark || (colour.under_range && result_.has_major_defect())) return;
    if (colour.under_range) throw BenchError(Message("colorimeter_sees_nothing"));
    for (const Measurement& reading :
         {setup_.reading(measurands::luminance(), colour.luminance), setup_.reading(measurands::cie_x(), colour.x),
          setup_.reading(measurands::cie_y(), colour.y)}) {
      result_.measurements.push_back(reading);
      if (!reading.within_limits()) result_.defects.push_back(defect_of(reading));
    }
  }

  void add_bus_findings(bool dark) {
    if (dark) {
      Message& detail = result_.defects.front().detail;
      if (!socket_is_filled(seen_, bench_.config(), setup_).has_value())
        detail = Message("may_be_empty_socket", detail);
      detail = clauses({detail, seen_.missing_ack});
    } else if (!seen_.missing_ack.empty()) {
      result_.defects.push_back({.code = codes::interface, .detail = seen_.missing_ack});
    } else if (!seen_.wrong_read_back.empty() && !result_.has_defect(codes::wrong_display)) {
      result_.defects.push_back({.code = codes::interface, .detail = seen_.wrong_read_back});
    }
  }

  /// An SH1106 has proven what it is, and fails even if its picture is right. The status of an SSD1306 only explains a
  /// picture that is missing or wrong.
  void name_other_controller() {
    const ControllerChip expected = setup_.product.controller_chip;
    const bool is_sh1106 = seen_.controller == ControllerChip::sh1106;
    if (!seen_.controller || is_sh1106 == (expected == ControllerChip::sh1106)) return;
    const Message named("behaves_as_other_controller", name_of(*seen_.controller), name_of(expected));
    const auto picture = std::ranges::find_if(result_.defects, [](const Defect& defect) {
      return defect.code == codes::no_display || defect.code == codes::wrong_display;
    });
    if (picture == result_.defects.end()) {
      if (is_sh1106) result_.defects.insert(result_.defects.begin(), {.code = codes::wrong_display, .detail = named});
    } else if (!picture->detail.mentions("shifted_as_on_other_controller")) {
      picture->detail = clauses({picture->detail, named});
    }
  }

  void add_inspectors_findings() {
    result_.incomplete = !fault_.empty();
    // A mark counts only when an inspector has seen it, and that question belongs to the test that replaces this one.
    if (result_.incomplete && parse_entries(by_eye_, setup_.product).empty()) {
      std::erase_if(result_.defects,
                    [&](const Defect& defect) { return setup_.product.cosmetic.codes.contains(defect.code); });
      result_.marks.clear();
    }
    apply_entries(result_, by_eye_, setup_.product);
    result_.reason = seen_.bench_error == seen_.power_down_error ? fault_ : clauses({fault_, seen_.power_down_error});
    if (result_.reason.empty()) {
      if (!seen_.colour) result_.reason = setup_.calibration_note;
    } else if (result_.defects.empty()) {
      // A power-down that went wrong may have harmed the module, so it does not pass.
      result_.incomplete = true;
      result_.awaiting.clear();
      result_.checklist.clear();
      set_verdict(result_);
    }
  }

  const Observations& seen_;
  const Bench& bench_;
  const TestSetup& setup_;
  const std::vector<std::string>& by_eye_;
  RunResult result_;
  Message fault_;
  bool pictures_hold_ = false;
};

}  // namespace

RunResult conclude(const Observations& seen, const Bench& bench, const TestSetup& setup,
                   const std::vector<std::string>& by_eye) {
  return Conclusion(seen, bench, setup, by_eye).draw();
}

bool tells_of_stuck_bus(const Message& reason) { return reason.mentions("sda_stuck_low"); }

RunResult conclude_untested(const Message& reason, const std::vector<std::string>& by_eye, const Product& product) {
  RunResult result{
      .reason = with_advice(reason), .not_measured = {unchecked::readings, unchecked::pattern}, .incomplete = true};
  apply_entries(result, by_eye, product);
  return result;
}

}  // namespace oledqc
