#include "station/sequence/doctor.hpp"

#include <fmt/format.h>

#include "fixtures/powered_module.hpp"
#include "station/sequence/camera_tuning.hpp"
#include "station/sequence/conclusion.hpp"

namespace oledqc {
namespace {

constexpr std::array picture_checks{"exposure", "scale", "focus", "banding"};

}  // namespace

Doctor::Doctor(const BenchConfig& config, Devices& devices) {
  note("adapter", Health::skipped, "");
  const auto open_part = [&](const std::string& part, const std::function<void()>& open) {
    if (attempt(part, open)) note(part, Health::ok, "answers");
  };
  if (!attempt("adapter", [&] { bench_.emplace(config, devices, open_part); })) {
    open_part("camera", [&] { open_bench_camera(config.camera, devices); });
    return;
  }
  note("adapter", Health::ok, fmt::format("the {} opens, and speaks MPSSE", name_of(config.chip)));
  check_safeguards();
  attempt("rails off", [&] { check_rails_are_off(); });
}

void Doctor::note(const std::string& check, Health health, const std::string& detail) {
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
    note(check, Health::fault, error.what());
    return false;
  }
}

bool Doctor::found_fault() const { return std::ranges::count(findings_, Health::fault, &Finding::health) != 0; }

Bench* Doctor::sound_bench() { return bench_ && !found_fault() ? &*bench_ : nullptr; }

void Doctor::check_safeguards() {
  const BenchConfig& config = bench_->config();
  if (config.has(Line::vin_enable) && config.rails.size() == 1) {
    note("safeguards", Health::ok,
         "the station switches the board's supply; after a crash it stays on until the next start");
  } else if (!config.has(Line::vdd_enable)) {
    note("safeguards", Health::warning, "the station cannot switch the power; do so by hand before changing modules");
  } else if (!config.has(Line::watchdog_kick)) {
    note("safeguards", Health::warning,
         "after a crash the rails would stay on; fit the watchdog of docs/reference-fixture.md");
  } else if (!config.has(Line::bus_enable)) {
    note("safeguards", Health::warning,
         "the adapter's 3.3 V would feed the module through its signal pins; fit the bus switch of "
         "docs/reference-fixture.md");
  } else {
    note("safeguards", Health::ok, "the bench file has rail switches and a watchdog");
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
      if (!reading) throw BenchError(fmt::format("the monitor of {} does not convert; replace it", name_of(rail)));
      if (reading->supply->value <= 0.9 * wiring.voltage.value) break;
      if (bench_->clock().now() < deadline) continue;
      throw BenchError(fmt::format("{} is at {} while switched off; mend its switch, which must be active low",
                                   name_of(rail), to_text(*reading->supply)));
    }
    note("rails off", Health::ok, "no monitor sees its rail on");
  }
}

void Doctor::check_front_light(const TestSetup& setup) {
  const auto level = [&](FrontLight light) { return cv::mean(take_unlit_picture(*bench_, setup, light).codes())[0]; };
  if (level(FrontLight::on) > level(FrontLight::off) + 2) {
    note("front light", Health::ok, "the camera sees it");
  } else {
    note("front light", Health::warning, "it makes no difference to the picture; check the lamp and its pin");
  }
}

void Doctor::check_leakage(const Observations& seen, const TestSetup& setup) {
  note("leakage", Health::skipped, "this bench measures no sleep current");
  std::vector<std::string> readings;
  std::vector<std::string> remedies;
  for (const Rail rail : rails_of(setup.supply)) {
    const auto reading = std::ranges::find(seen.measurements, current_name(rail) + "_sleep", &Measurement::name);
    if (reading == seen.measurements.end()) continue;
    const Amps leakage{reading->value + bench_->config().rails.at(rail).leakage.value};
    readings.push_back(name_of(rail) + " " + to_text(leakage));
    // What tells an empty socket from a silent module is as fine as this.
    if (std::abs(reading->value) > 0.1e-6 + 3 * bench_->config().span(rail, CurrentRange::sleep)->uncertainty.value) {
      remedies.push_back(fmt::format("leakage = \"{:.2f} uA\" under [rail.{}]", leakage.value * 1e6, name_of(rail)));
    }
  }
  if (readings.empty()) return;
  if (remedies.empty()) return note("leakage", Health::ok, joined(readings));
  note("leakage", Health::fault,
       fmt::format("{} with nothing lit; take out any module, clean the socket, or set {}", joined(readings),
                   joined(remedies, " and ")));
}

std::vector<Finding> picture_findings(const Judgement& judgement) {
  std::vector<Finding> findings;
  const auto note = [&](const char* check, Health health, const std::string& detail) {
    findings.push_back({check, health, detail});
  };
  const auto grade = [&](const char* check, std::optional<double> figure, Limits<double> good, Limits<double> usable,
                         const std::string& seen, const std::string& remedy) {
    if (!figure) return note(check, Health::skipped, "mend the picture first");
    if (good.hold(*figure)) return note(check, Health::ok, seen);
    note(check, usable.hold(*figure) ? Health::warning : Health::fault, seen + "; " + remedy);
  };
  const PictureFigures& figures = judgement.figures;
  // Above 65 % a patch that is just too bright could clip.
  const double level = figures.clipped > 0.05 ? 1 : figures.level.value_or(0);
  grade("exposure", level, {0.2, 0.65}, {0.06, 0.9}, fmt::format("the panel is at {:.0f} % of full scale", level * 100),
        level < 0.4 ? "open the aperture or raise the gain, for 40 %"
                    : "close the aperture, lower the gain or add a grey filter, for 40 %");
  grade("scale", figures.scale, {4.5}, {3}, fmt::format("{:.1f} camera pixels per pixel", figures.scale.value_or(0)),
        "move closer or use a longer lens, for 4.5 or more");
  grade("focus", figures.blur, {.max = 0.07}, {.max = 0.13},
        fmt::format("each neighbour gets {:.1f} % of a pixel's light", std::max(0.0, figures.blur.value_or(0) * 100)),
        "turn the focus ring until that is least");
  grade("banding", figures.band, {.max = 0.09}, {.max = 0.17},
        fmt::format("rows differ by up to {:.0f} %", figures.band.value_or(0) * 100),
        "raise exposure_scans in the bench file, if the module has no dim row");
  if (!figures.blur && judgement.reason.find("focus") != std::string::npos) {
    *std::ranges::find(findings, "focus", &Finding::check) = {"focus", Health::fault, judgement.reason};
  }
  return findings;
}

void Doctor::check_verdict(const Observations& seen, const TestSetup& setup) {
  const RunResult result = conclude(seen, *bench_, setup);
  if (result.verdict == Verdict::error) return note("test run", Health::fault, result.reason);
  if (!result.cosmetic_note.empty()) note("cosmetic", Health::warning, result.cosmetic_note);
  if (result.verdict == Verdict::pass) {
    return note("test run", Health::ok,
                fmt::format("the module passes in {:.0f} ms{}{}", result.bench_ms,
                            result.not_measured.empty() ? "" : "; not measured: ", joined(result.not_measured)));
  }
  const bool wrong_picture = result.defects.front().code == codes::wrong_display;
  const auto turn = wrong_picture ? find_orientation(seen.capture, bench_->config().camera) : std::nullopt;
  note("test run", Health::fault,
       turn ? fmt::format("the picture is the wrong way round; if the module is good, set rotation = {} and mirror = "
                          "{} in the bench file",
                          90 * turn->quarter_turns, turn->mirror)
            : fmt::format("the module fails ({}); try another, and if that fails alike, suspect the bench",
                          describe(result.defects.front())));
}

void Doctor::check_meter_gain(const TestSetup& setup, Ohms load) {
  constexpr double tolerance = 0.03;  // For a resistor of 1 %, the shunt and the wires.
  const Rail rail = drive_rail(setup.supply);
  const RailConfig& wiring = bench_->config().rails.at(rail);
  const auto span = bench_->config().span(rail, CurrentRange::operating);
  if (!span) return note("meter gain", Health::skipped, "this bench measures no current");
  attempt("meter gain", [&] {
    bench_->prepare(setup.product.supply(setup.supply).init.scan_period);
    PoweredModule socket(*bench_, setup.product, setup.interface, setup.supply);
    CurrentReading reading;
    try {
      reading = socket.measure_test_load();
    } catch (const OverCurrent&) {
      throw BenchError(
          "the load draws more than any module may; check the shunt in the bench file, or use a larger resistor");
    }
    socket.power_down();
    const Amps due{reading.supply.value_or(wiring.voltage).value /
                   (load.value + (wiring.monitor ? wiring.monitor->shunt.value : 0))};
    const std::string found =
        fmt::format("{} reads {} where the load draws {}", current_name(rail), to_text(reading.current), to_text(due));
    if (std::abs(reading.current.value - due.value) > tolerance * due.value + span->uncertainty.value)
      throw BenchError(found + "; check the resistor, and the shunt in the bench file");
    note("meter gain", Health::ok, found);
  });
}

void Doctor::examine_socket(const TestSetup& setup) {
  if (bench_->config().has(Line::light)) attempt("front light", [&] { check_front_light(setup); });
  attempt("room", [&] {
    const RunResult room{.conditions = room_conditions(*bench_, setup)};
    std::vector<std::string> readings(room.conditions.size());
    std::ranges::transform(room.conditions, readings.begin(), &Measurement::value_text);
    if (readings.empty())
      return note("room", Health::skipped, "no sensor; give --temperature and --humidity when testing");
    note("room", room.warnings().empty() ? Health::ok : Health::warning,
         joined(room.warnings().empty() ? readings : room.warnings(), "; "));
  });

  const Observations seen = observe_module(*bench_, setup);
  if (const Measurement* left = find_reading(seen.conditions, "vcc_left")) {
    note("discharge", Health::warning,
         fmt::format("VCC is still at {} when VDD goes off; fit the discharge of docs/reference-fixture.md",
                     left->value_text()));
  }
  const bool dark =
      seen.judgement && std::ranges::count(seen.judgement->defects, codes::no_display, &Defect::code) != 0;
  const bool answered = setup.interface == Interface::i2c && seen.missing_ack.empty();
  const auto span = bench_->config().span(drive_rail(setup.supply), CurrentRange::operating);
  const double most_leakage = 30e-6 + (span ? 3 * span->uncertainty.value : 0);
  const bool draws =
      std::ranges::any_of(seen.measurements, [&](const Measurement& own) { return own.value > most_leakage; });
  if (dark && !answered && !draws && seen.bench_error.empty()) {
    TestSetup unhurried = setup;
    unhurried.measures_leakage = true;
    check_leakage(observe_module(*bench_, unhurried), setup);
    for (const char* check : picture_checks)
      note(check, Health::skipped, "nothing lights; run this again with a good module");
    return;
  }
  note("leakage", Health::skipped, "run this again with the socket empty");
  // A bought monitor's shunt is easily mistaken.
  if (const Measurement* drive = find_reading(seen.measurements, current_name(Rail::vin))) {
    note("meter gain", Health::skipped,
         fmt::format("{} reads {}; only `doctor --test-load` can tell whether that is true", drive->name,
                     drive->value_text()));
  }
  if (seen.judgement && seen.judgement->figures.level) {
    for (const auto& [check, health, detail] : picture_findings(*seen.judgement)) note(check, health, detail);
  }
  check_verdict(seen, setup);
}

}  // namespace oledqc
