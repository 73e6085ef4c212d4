#include "station/sequence/doctor.hpp"

#include <fmt/format.h>

#include "fixtures/powered_module.hpp"
#include "spec/titles.hpp"
#include "station/sequence/camera_tuning.hpp"
#include "station/sequence/conclusion.hpp"

namespace oledqc {
namespace {

constexpr std::array picture_checks{"exposure", "scale", "focus", "banding", "room light"};

}  // namespace

Doctor::Doctor(const BenchConfig& config, Devices& devices) {
  note("adapter", Health::skipped, {});
  const auto open_part = [&](const std::string& part, const std::function<void()>& open) {
    if (attempt(part, open)) note(part, Health::ok, Message("part_answers"));
  };
  if (!attempt("adapter", [&] { bench_.emplace(config, devices, open_part); })) {
    open_part("camera", [&] { open_bench_camera(config.camera, devices); });
    return;
  }
  note("adapter", Health::ok, Message("adapter_opens", name_of(config.chip)));
  check_safeguards();
  attempt("rails off", [&] { check_rails_are_off(); });
}

void Doctor::note(const std::string& check, Health health, const Message& detail) {
  const auto earlier = std::ranges::find(findings_, check, &Finding::check);
  if (earlier == findings_.end()) {
    findings_.push_back({check, health, detail});
  } else if (health != Health::skipped && earlier->health != Health::fault) {
    *earlier = {check, health, detail};
  }
}

bool Doctor::attempt(const std::string& check, const std::function<void()>& step) {
  try {
    step();
    return true;
  } catch (const BenchError& error) {
    note(check, Health::fault, error.message());
    return false;
  }
}

bool Doctor::found_fault() const { return std::ranges::count(findings_, Health::fault, &Finding::health) != 0; }

Bench* Doctor::sound_bench() { return bench_ && !found_fault() ? &*bench_ : nullptr; }

void Doctor::check_safeguards() {
  const BenchConfig& config = bench_->config();
  if (config.has(Line::vin_enable) && config.rails.size() == 1) {
    note("safeguards", Health::ok,
         config.has(Line::watchdog_kick) ? Message("board_supply_is_guarded") : Message("board_supply_is_switched"));
  } else if (!config.has(Line::vdd_enable)) {
    note("safeguards", Health::warning, Message("power_is_not_switched"));
  } else if (!config.has(Line::watchdog_kick)) {
    note("safeguards", Health::warning, Message("watchdog_is_missing"));
  } else if (!config.has(Line::bus_enable)) {
    note("safeguards", Health::warning, Message("bus_switch_is_missing"));
  } else {
    note("safeguards", Health::ok, Message("safeguards_are_fitted"));
  }
}

void Doctor::check_rails_are_off() {
  for (const auto& [rail, wiring] : bench_->config().rails) {
    CurrentMeter* meter = bench_->meter(rail);
    if (meter == nullptr || !wiring.monitor || !bench_->config().has(enable_of(rail))) continue;
    // The socket's capacitors stay charged for a while after a test.
    for (const Duration deadline = bench_->clock().now() + 5s;;) {
      bench_->clock().sleep_for(2 * meter->start(CurrentRange::operating, Pace::measure));
      const auto reading = meter->poll();
      meter->rest();
      if (!reading) throw BenchError(Message("monitor_does_not_convert", name_of(rail)));
      if (reading->supply->value <= 0.9 * wiring.voltage.value) break;
      if (bench_->clock().now() < deadline) continue;
      throw BenchError(Message("rail_is_on_while_off", name_of(rail), to_text(*reading->supply)));
    }
    note("rails off", Health::ok, Message("rails_are_off"));
  }
}

void Doctor::check_front_light(const TestSetup& setup) {
  const auto level = [&](FrontLight light) { return cv::mean(take_unlit_picture(*bench_, setup, light).codes())[0]; };
  if (level(FrontLight::on) > level(FrontLight::off) + 2) {
    note("front light", Health::ok, Message("front_light_is_seen"));
  } else {
    note("front light", Health::warning, Message("front_light_is_unseen"));
  }
}

void Doctor::check_leakage(const Observations& seen, const TestSetup& setup) {
  note("leakage", Health::skipped, Message("no_sleep_current"));
  std::vector<std::string> readings;
  std::vector<std::string> remedies;
  for (const Rail rail : rails_of(setup.supply)) {
    const auto reading = std::ranges::find(seen.measurements, measurands::sleep_current(rail).name, &Measurement::name);
    if (reading == seen.measurements.end()) continue;
    const Amps leakage{reading->value + bench_->config().rails.at(rail).leakage.value};
    readings.push_back(name_of(rail) + " " + to_text(leakage));
    // What tells an empty socket from a silent module is as fine as this.
    if (std::abs(reading->value) >
        socket_leakage.value + 3 * bench_->config().span(rail, CurrentRange::sleep)->uncertainty.value) {
      const std::string table = bench_->config().socket ? "this [[socket]]" : fmt::format("[rail.{}]", name_of(rail));
      remedies.push_back(fmt::format("leakage = \"{:.2f} uA\" under {}", leakage.value * 1e6, table));
    }
  }
  if (readings.empty()) return;
  if (remedies.empty()) return note("leakage", Health::ok, Message::verbatim(joined(readings)));
  note("leakage", Health::fault, Message("socket_leaks", joined(readings), joined(remedies, " and ")));
}

std::vector<Finding> picture_findings(const Judgement& judgement) {
  std::vector<Finding> findings;
  const auto note = [&](const char* check, Health health, const Message& detail) {
    findings.push_back({check, health, detail});
  };
  const auto grade = [&](const char* check, std::optional<double> figure, Limits<double> good, Limits<double> usable,
                         const Message& seen, const Message& remedy) {
    if (!figure) return note(check, Health::skipped, Message("mend_picture_first"));
    if (good.hold(*figure)) return note(check, Health::ok, seen);
    note(check, usable.hold(*figure) ? Health::warning : Health::fault, clauses({seen, remedy}));
  };
  const PictureFigures& figures = judgement.figures;
  // Above 65 % a patch that is just too bright could clip.
  const double level = figures.clipped > most_clipped_share ? 1 : figures.level.value_or(0);
  grade("exposure", level, {0.2, 0.65}, {0.06, 0.9}, Message("panel_level", with_decimals(level * 100, 0)),
        level < 0.4 ? Message("raise_exposure") : Message("lower_exposure"));
  grade("scale", figures.scale, {4.5}, {3}, Message("picture_scale", with_decimals(figures.scale.value_or(0), 1)),
        Message("move_closer"));
  grade("focus", figures.blur, {.max = 0.07}, {.max = most_neighbour_share},
        Message("picture_blur", with_decimals(std::max(0.0, figures.blur.value_or(0) * 100), 1)),
        Message("turn_focus_ring"));
  grade("banding", figures.band, {.max = 0.09}, {.max = 0.17},
        Message("picture_banding", with_decimals(figures.band.value_or(0) * 100, 0)), Message("raise_exposure_scans"));
  grade("room light", figures.room, {.max = 0.4}, {.max = 1},
        Message("picture_room_light", with_decimals(std::max(0.0, figures.room.value_or(0) * 100), 0)),
        Message("shade_the_bench"));
  if (!figures.blur && judgement.is_out_of_focus) {
    *std::ranges::find(findings, "focus", &Finding::check) = {"focus", Health::fault, judgement.reason};
  }
  return findings;
}

void Doctor::check_verdict(const Observations& seen, const TestSetup& setup) {
  const RunResult result = conclude(seen, *bench_, setup);
  if (result.reason.mentions("panel_on_its_side") || result.has_defect(codes::wrong_display)) {
    if (const auto turn = find_orientation(seen.capture, bench_->config().camera))
      return note("test run", Health::fault,
                  Message("picture_wrong_way_round", 90 * turn->quarter_turns, turn->mirror));
  }
  if (result.incomplete) return note("test run", Health::fault, result.reason);
  if (!result.cosmetic_note.empty()) note("cosmetic", Health::warning, result.cosmetic_note);
  if (result.verdict == Verdict::pass) {
    return note("test run", Health::ok,
                result.not_measured.empty() ? Message("doctor_module_passes", with_decimals(result.bench_ms, 0))
                                            : Message("doctor_module_passes_partly", with_decimals(result.bench_ms, 0),
                                                      joined(result.not_measured)));
  }
  note("test run", Health::fault, Message("doctor_module_fails", defect_message(result.defects.front())));
}

void Doctor::check_meter_gain(const TestSetup& setup, Ohms load) {
  constexpr double tolerance = 0.03;  // For a resistor of 1 %, the shunt and the wires.
  const Rail rail = drive_rail(setup.supply);
  const RailConfig& wiring = bench_->config().rails.at(rail);
  const auto span = bench_->config().span(rail, CurrentRange::operating);
  if (!span) return note("meter gain", Health::skipped, Message("no_current_meter"));
  attempt("meter gain", [&] {
    bench_->prepare(setup.product.supply(setup.supply).init.scan_period);
    PoweredModule socket(*bench_, setup.product, setup.interface, setup.supply);
    CurrentReading reading;
    try {
      reading = socket.measure_test_load();
    } catch (const OverCurrent&) {
      throw BenchError(Message("test_load_over_current"));
    }
    socket.power_down();
    const Amps due{reading.supply.value_or(wiring.voltage).value /
                   (load.value + (wiring.monitor ? wiring.monitor->shunt.value : 0))};
    const Message found = Message("test_load_reading", current_name(rail), to_text(reading.current), to_text(due));
    if (std::abs(reading.current.value - due.value) > tolerance * due.value + span->uncertainty.value)
      throw BenchError(clauses({found, Message("check_resistor_and_shunt")}));
    note("meter gain", Health::ok, found);
  });
}

void Doctor::examine_socket(const TestSetup& setup) {
  if (bench_->config().has(Line::light)) attempt("front light", [&] { check_front_light(setup); });
  attempt("room", [&] {
    const RunResult room{.conditions = room_conditions(*bench_, setup)};
    std::vector<Message> readings(room.conditions.size());
    std::ranges::transform(room.conditions, readings.begin(), &Measurement::value_text);
    if (readings.empty()) return note("room", Health::skipped, Message("no_room_sensor"));
    note("room", room.warnings().empty() ? Health::ok : Health::warning,
         clauses(room.warnings().empty() ? readings : room.warnings()));
  });

  const Observations seen = observe_module(*bench_, setup);
  if (const Measurement* left = find_reading(seen.conditions, measurands::vcc_left().name)) {
    note("discharge", Health::warning, Message("vcc_not_discharged", left->value_text()));
  }
  const bool dark =
      seen.judgement && std::ranges::count(seen.judgement->defects, codes::no_display, &Defect::code) != 0;
  const bool answered = setup.expects_answers() && seen.missing_ack.empty();
  const auto span = bench_->config().span(drive_rail(setup.supply), CurrentRange::operating);
  constexpr Amps dirty_socket{30e-6};  // A module that is awake draws more than this.
  const double most_leakage = dirty_socket.value + (span ? 3 * span->uncertainty.value : 0);
  const bool draws =
      std::ranges::any_of(seen.measurements, [&](const Measurement& reading) { return reading.value > most_leakage; });
  if (dark && !answered && !draws && seen.trouble().empty()) {
    TestSetup unhurried = setup;
    unhurried.measures_leakage = true;
    check_leakage(observe_module(*bench_, unhurried), setup);
    for (const char* check : picture_checks) note(check, Health::skipped, Message("good_module_wanted"));
    return;
  }
  note("leakage", Health::skipped, Message("empty_socket_wanted"));
  // A bought monitor's shunt is easily mistaken.
  if (const Measurement* drive = find_reading(seen.measurements, current_name(Rail::vin))) {
    note("meter gain", Health::skipped, Message("meter_gain_unproven", drive->name, drive->value_text()));
  }
  if (seen.judgement && seen.judgement->figures.level) {
    for (const Finding& finding : picture_findings(*seen.judgement))
      note(finding.check, finding.health, finding.detail);
  }
  check_verdict(seen, setup);
}

}  // namespace oledqc
