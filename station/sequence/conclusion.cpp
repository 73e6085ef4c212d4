#include "station/sequence/conclusion.hpp"

#include <fmt/format.h>

#include "spec/cosmetic/review.hpp"

namespace oledqc {
namespace {

/// Less than any lit SSD1306 panel draws, and more than a dark one does. The pump draws nearly thrice what it gives.
constexpr Amps lit_panel_current(Supply supply) { return {supply == Supply::external ? 1.5e-3 : 4e-3}; }

bool has_defect(const std::vector<Defect>& defects, const char* code) {
  return std::ranges::count(defects, code, &Defect::code) != 0;
}

/// A meter that is wired backwards, bypassed or on the wrong supply would pass every module.
void check_meter(const Observations& seen, const Bench& bench, Rail rail, bool panel_lights) {
  const std::string name = current_name(rail);
  for (const CurrentRange range : {CurrentRange::operating, CurrentRange::sleep}) {
    if (!bench.config().measures(rail, range)) continue;
    const auto span = bench.config().span(rail, range);
    const Measurement* reading = find_reading(seen.measurements, range == CurrentRange::sleep ? name + "_sleep" : name);
    if (reading == nullptr || !std::isfinite(reading->value)) {
      throw BenchError(fmt::format("there is no reading of {}; check its meter", name));
    }
    const double noise = 3 * span->uncertainty.value + 0.2e-6;
    if (reading->value < -noise - capacitor_noise.value) {
      throw BenchError(
          fmt::format("{} is negative; swap its meter's inputs, or correct the rail's leakage", reading->name));
    }
    if (range == CurrentRange::operating && panel_lights && reading->value < noise) {
      throw BenchError(fmt::format("the panel lights, but {} reads nothing; the current goes round its meter", name));
    }
  }
  const Measurement* supply = find_reading(seen.conditions, name_of(rail));
  if (supply == nullptr) return;
  const Volts wanted = bench.config().rails.at(rail).voltage;
  const Measurement* current = find_reading(seen.measurements, name);
  const bool pulled_down = supply->value < wanted.value && current != nullptr && !current->within_limits();
  if (!pulled_down) bench.require_voltage(rail, {supply->value});
}

/// A shunt that is smaller than the bench file says makes every current read low, and so passes every module.
void check_meter_gain(const Observations& seen, const TestSetup& setup) {
  constexpr double least_share_of_limit = 0.2;  // The datasheets' typical currents are 60 % of their limits.
  const Measurement* drive = find_reading(seen.measurements, current_name(drive_rail(setup.supply)));
  if (drive == nullptr || !drive->max || drive->value >= least_share_of_limit * *drive->max) return;
  // Bare glass may have a generous limit, and its fixture's shunt was chosen and not bought with a board.
  if (setup.supply != Supply::board && drive->value >= lit_panel_current(setup.supply).value) return;
  throw BenchError(
      fmt::format("{} reads {}, which is too little to light this panel; correct its shunt in the bench file",
                  drive->name, drive->value_text()));
}

/// Whether anything shows that a module is in the socket. Empty if this bench cannot tell.
std::optional<bool> socket_is_filled(const Observations& seen, const BenchConfig& bench, const TestSetup& setup) {
  const bool is_i2c = setup.interface == Interface::i2c;
  if (is_i2c && seen.missing_ack.empty()) return true;
  const Rail rail = logic_rail(setup.supply);
  const auto draws = [&](CurrentRange range, const char* ending, double noise) {
    const Measurement* reading = find_reading(seen.measurements, current_name(rail) + ending);
    return reading != nullptr && reading->value > 3 * bench.span(rail, range)->uncertainty.value + noise;
  };
  const bool sees_sleep = bench.measures(rail, CurrentRange::sleep);
  if (draws(CurrentRange::sleep, "_sleep", 0.1e-6) ||
      draws(CurrentRange::operating, "", (sees_sleep ? 2 : 1) * capacitor_noise.value))
    return true;
  return is_i2c || bench.span(rail, CurrentRange::operating) ? std::optional(false) : std::nullopt;
}

/// A dark picture is the module's fault only if there is a module, and it does not light unseen.
void check_darkness(const Observations& seen, const Bench& bench, const TestSetup& setup, bool is_dead_by_eye) {
  const Measurement* drive = find_reading(seen.measurements, current_name(drive_rail(setup.supply)));
  if (drive != nullptr && drive->within_limits() && drive->value > lit_panel_current(setup.supply).value) {
    throw BenchError(
        "the module draws the current of a lit panel, but the camera sees nothing; check the lens cap and the aim");
  }
  if (socket_is_filled(seen, bench.config(), setup) == false && !is_dead_by_eye) {
    throw BenchError(
        "the socket is empty, or makes no contact; seat the module, and test again. If it is seated well "
        "and stays dark, enter the defect no_display");
  }
}

/// The colorimeter's luminance stands in for the camera's.
void add_colour(const ColourReading& colour, const TestSetup& setup, bool dark, RunResult& result) {
  std::erase_if(result.defects, [](const Defect& defect) { return defect.code == codes::luminance; });
  std::erase_if(result.measurements, [](const Measurement& reading) { return reading.name == "luminance"; });
  if (dark ||
      (colour.under_range && std::ranges::count(result.defects, DefectClass::major, &Defect::defect_class) != 0))
    return;
  if (colour.under_range) throw BenchError("the panel lights, but the colorimeter sees nothing; uncap it, and aim it");
  for (const Measurement& reading :
       {Measurement::of("luminance", colour.luminance, setup.product.supply(setup.supply).luminance),
        Measurement::of("cie_x", colour.x, setup.product.cie_x),
        Measurement::of("cie_y", colour.y, setup.product.cie_y)}) {
    result.measurements.push_back(reading);
    if (!reading.within_limits()) result.defects.push_back(defect_of(reading));
  }
}

void add_pattern_findings(const Observations& seen, const Bench& bench, const TestSetup& setup,
                          const std::vector<std::string>& by_eye, RunResult& result) {
  if (!seen.judgement) throw BenchError("the test ended before its last picture; test the module again");
  const Judgement& judgement = *seen.judgement;
  if (judgement.verdict == Verdict::error) throw BenchError(judgement.reason);
  const bool dark = has_defect(judgement.defects, codes::no_display);
  for (const Rail rail : rails_of(setup.supply)) check_meter(seen, bench, rail, !dark);
  if (dark) check_darkness(seen, bench, setup, std::ranges::count(by_eye, codes::no_display) != 0);
  if (judgement.verdict == Verdict::pass) check_meter_gain(seen, setup);

  result.defects = judgement.defects;
  result.marks = judgement.marks;
  result.by_camera = judgement.by_camera;
  result.cosmetic_note = judgement.cosmetic_note;
  if (seen.colour) add_colour(*seen.colour, setup, dark, result);
  if (dark && !socket_is_filled(seen, bench.config(), setup).has_value()) {
    result.defects.front().detail += " (or the socket is empty: this bench cannot tell)";
  }
  if (dark && !seen.missing_ack.empty()) {
    result.defects.front().detail += "; " + seen.missing_ack;
  } else if (!seen.missing_ack.empty()) {
    result.defects.push_back({.code = codes::interface, .detail = seen.missing_ack});
  } else if (!dark && !seen.wrong_read_back.empty() && !has_defect(judgement.defects, codes::wrong_display)) {
    result.defects.push_back({.code = codes::interface, .detail = seen.wrong_read_back});
  }
}

std::vector<std::string> checks_not_made(const std::vector<Measurement>& made, const TestSetup& setup) {
  std::vector<std::string> names = current_names(setup.product, setup.supply);
  names.insert(names.end(), {"luminance", "cie_x"});
  std::vector<std::string> missing;
  for (const std::string& name : names) {
    if (find_reading(made, name) == nullptr) missing.emplace_back(name == "cie_x" ? codes::colour : name);
  }
  return missing;
}

}  // namespace

RunResult conclude(const Observations& seen, const Bench& bench, const TestSetup& setup,
                   const std::vector<std::string>& by_eye) {
  RunResult result{
      .measurements = seen.measurements, .conditions = seen.conditions, .usb_round_trips = seen.module_round_trips};
  std::erase_if(result.measurements, [](const Measurement& reading) { return !std::isfinite(reading.value); });
  for (const StepTime& step : seen.steps) result.bench_ms += step.ms;
  if (seen.judgement) result.analysis_ms = seen.judgement->analysis_ms;
  if (seen.judgement && seen.judgement->luminance) result.measurements.push_back(*seen.judgement->luminance);
  try {
    if (!seen.bench_error.empty()) throw BenchError(seen.bench_error);
    const bool power_was_cut = std::ranges::any_of(seen.measurements, &Measurement::over_range);
    if (!power_was_cut) add_pattern_findings(seen, bench, setup, by_eye, result);
  } catch (const BenchError& error) {
    result.reason = error.what();
    result.defects.clear();
    result.marks.clear();
  }
  result.not_measured = checks_not_made(result.measurements, setup);
  if (!result.reason.empty()) return result;
  for (const Measurement& reading : seen.measurements) {
    if (!reading.within_limits()) result.defects.push_back(defect_of(reading));
  }
  apply_entries(result, by_eye, setup.product);
  if (!seen.colour) result.reason = setup.calibration_note;
  return result;
}

}  // namespace oledqc
