#include "station/sequence/test_sequence.hpp"

#include <algorithm>

namespace oledqc {
namespace {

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
      throw BenchError(Message("short_frames_give_no_luminance"));
    }
    seen.conditions = room_conditions(bench, setup);
    run_power_cycle(bench, setup, plan, cycle, seen);
  } catch (const std::exception& error) {
    seen.note_failure(error);
  }
  return seen;
}

/// A second power cycle is for its pictures. An electrical fault counts whichever of the two cycles found it.
void observe_again(Observations& seen, Bench& bench, const TestSetup& setup, const Cycle& cycle) {
  Observations again = observe_once(bench, setup, cycle);
  again.steps.insert(again.steps.begin(), seen.steps.begin(), seen.steps.end());
  for (const Measurement& earlier : seen.measurements) {
    if (earlier.within_limits()) continue;
    const auto later = std::ranges::find(again.measurements, earlier.name, &Measurement::name);
    if (later == again.measurements.end()) {
      again.measurements.push_back(earlier);
    } else if (!later->over_range) {
      *later = earlier;
    }
  }
  if (!seen.missing_ack.empty()) again.missing_ack = seen.missing_ack;
  if (!seen.wrong_read_back.empty()) again.wrong_read_back = seen.wrong_read_back;
  seen = std::move(again);
}

/// Only I2C tells when a module has left reset. On another bus, one that was still in it has lost its set-up.
void rule_out_slow_reset(Observations& seen, Bench& bench, const TestSetup& setup) {
  const auto lost_set_up = [](const Defect& defect) {
    return defect.code == codes::no_display || defect.code == codes::wrong_display;
  };
  if (setup.expects_answers() || !seen.judgement || std::ranges::none_of(seen.judgement->defects, lost_set_up)) return;
  // The bench cannot be trusted with a second cycle, and without one the pictures prove nothing.
  if (!seen.power_down_error.empty()) {
    seen.bench_error = seen.power_down_error;
    return;
  }
  observe_again(seen, bench, setup, {.reset_time = std::max(slowest_reset, bench.config().reset_time)});
  if (!seen.bench_error.empty() || !seen.judgement || std::ranges::any_of(seen.judgement->defects, lost_set_up)) return;
  seen.bench_error = Message("slow_reset_suspected", with_decimals(to_ms(slowest_reset), 0));
}

/// Each socket has patterns of its own, so a picture that is wrong for this one may be right for another.
void rule_out_other_socket(Observations& seen, const BenchConfig& bench) {
  const auto fits = [](const Judgement& judgement) {
    return judgement.verdict != Verdict::error &&
           std::ranges::count(judgement.defects, codes::wrong_display, &Defect::code) == 0;
  };
  if (!bench.socket || !seen.judgement || fits(*seen.judgement)) return;
  for (int other = 1; other <= bench.socket_count(); ++other) {
    if (other == bench.socket) continue;
    Capture as_other = seen.capture;
    const std::vector<Pattern> patterns = pattern_sequence(as_other.product.glass, other);
    for (std::size_t i = 0; i < patterns.size(); ++i) as_other.frames.at(i).bitmap = patterns[i].bitmap;
    if (!fits(judge(as_other))) continue;
    seen.bench_error = Message("view_shows_other_socket", *bench.socket, other);
    return;
  }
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
    conditions.push_back(setup.reading(measurands::room_temperature(), *temperature));
  }
  if (const auto humidity = typed.humidity ? typed.humidity : sensed.humidity) {
    conditions.push_back(setup.reading(measurands::room_humidity(), *humidity));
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
  if (may_go_short && seen.exposing == Exposing::long_frame && seen.trouble().empty() && seen.is_overexposed() &&
      seen.judgement->figures.clipped > all_clipped) {
    bench.camera_findings.long_frame_is_too_bright = true;
    observe_again(seen, bench, setup, {});
  }
  // A brief frame's band can end just where a dim row begins, and then neither can be believed.
  if (seen.trouble().empty() && seen.judgement && seen.judgement->banded)
    observe_again(seen, bench, setup, {Effort::thorough});
  if (seen.bench_error.empty()) rule_out_slow_reset(seen, bench, setup);
  if (seen.bench_error.empty()) rule_out_other_socket(seen, bench.config());
  seen.module_round_trips = bench.lines().module_round_trips() - module_trips;
  seen.fixture_round_trips = bench.lines().monitor_round_trips() - fixture_trips;
  return seen;
}

std::map<int, Observations> observe_load(Sockets& sockets, const std::map<int, const TestSetup*>& setups) {
  std::map<int, Observations> seen;
  Turns::Jobs jobs;
  for (const auto& [socket, setup] : setups) {
    Observations& own = seen[socket];
    try {
      Bench& bench = sockets.at(socket);
      // A camera may take seconds to start, and no socket may have power meanwhile.
      if (setups.size() > 1) prepare_bench(bench, *setup);
      jobs[socket] = [&own, &bench, &its_setup = *setup] { own = observe_module(bench, its_setup); };
    } catch (const std::exception& error) {
      own.note_failure(error);
    }
  }
  sockets.work_together(jobs);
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
      if (bench.clock().now() > deadline) throw BenchError(no_picture());
      lines.kick_and_read();  // The watchdog gates the lamp too.
      bench.clock().sleep_for(5ms);
    }
  } catch (...) {
    lines.set(Line::light, false);
    throw;
  }
  lines.set(Line::light, false);
  return {*image, encoding_of(bench.camera())};
}

}  // namespace oledqc
