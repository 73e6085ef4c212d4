#include "station/sequence/exposure_plan.hpp"

#include <ranges>

#include <fmt/format.h>

namespace oledqc {
namespace {

/// A short frame lasts this share of a scan. It then never holds two flashes of a row, also on a panel that is 10 %
/// fast and at the faster clock, and two frames that are half a scan apart hold every row between them.
constexpr double short_frame_scans = 0.68;
constexpr Limits<double> usable_short_frame_scans{0.56, 0.82};

/// The proof's frame holds two flashes of many rows, and three of none.
constexpr double proof_frame_scans = 1.6;
constexpr Limits<double> usable_proof_frame_scans{1.15, 1.8};

double ratio_of(Duration one, Duration other) { return to_ms(one) / to_ms(other); }
Duration scaled(Duration time, double factor) { return std::chrono::duration_cast<Duration>(time * factor); }

void start_camera(Bench& bench, Duration longest) {
  const BenchConfig& config = bench.config();
  bench.camera().prepare(config.has(Line::light) ? std::max(longest, config.camera.front_exposure) : longest);
}

std::optional<ExposurePlan> long_frame_plan(Bench& bench, const InitCommands& init) {
  constexpr Limits<double> usable_length{0.94, 2.1};
  constexpr Limits<double> usable_proof{0.3, 0.7};
  const Duration wanted = long_exposure(bench.config().camera, init);
  // The camera's nearest step may be the one below, and the next is at most twice as long.
  for (const Duration asked : {wanted, scaled(wanted, 1.6)}) {
    start_camera(bench, asked);
    const Duration main = bench.camera().nearest_exposure(asked);
    if (!usable_length.hold(ratio_of(main, wanted))) continue;
    const Duration half = bench.camera().nearest_exposure(main / 2);
    if (usable_proof.hold(ratio_of(half, main))) return ExposurePlan{Exposing::long_frame, main, half};
  }
  return std::nullopt;
}

std::optional<ExposurePlan> short_frames_plan(Bench& bench, const InitCommands& init) {
  Camera& camera = bench.camera();
  start_camera(bench, 2 * init.scan_period);
  const Duration main = camera.nearest_exposure(scaled(init.scan_period, short_frame_scans));
  const auto scans_in = [&](Duration time, int oscillator) {
    return ratio_of(time, init.scan_period_with(oscillator));
  };
  constexpr auto oscillators = std::views::iota(0, 16);
  const int first = std::ranges::min(
      oscillators, {}, [&](int setting) { return std::abs(scans_in(main, setting) - short_frame_scans); });

  // From one frame to the next, the second clock puts the scan half a turn from where the first puts it.
  const Duration interval = std::max<Duration>(camera.traits().frame_interval, 1ms);
  const int second = std::ranges::min(oscillators, {}, [&](int setting) {
    const double turns = std::abs(scans_in(interval, setting) - scans_in(interval, first));
    return std::pair(!usable_short_frame_scans.hold(scans_in(main, setting)),
                     std::abs(turns - 0.5) + (setting == first ? 1 : 0));
  });
  const Duration proof = camera.nearest_exposure(scaled(init.scan_period_with(first), proof_frame_scans));
  if (!usable_short_frame_scans.hold(scans_in(main, first)) || !usable_proof_frame_scans.hold(scans_in(proof, first)))
    return std::nullopt;
  return ExposurePlan{.kind = Exposing::short_frames,
                      .main = main,
                      .proof = proof,
                      .clocks = {init.clock_with(first), init.clock_with(second)},
                      .flash_ratio = ratio_of(init.scan_period_with(first), init.scan_period_with(second))};
}

}  // namespace

Duration long_exposure(const CameraConfig& camera, const InitCommands& init) {
  return camera.exposure_scans * init.scan_period;
}

ExposurePlan plan_exposures(Bench& bench, const InitCommands& init) {
  const CameraConfig& config = bench.config().camera;
  const bool too_bright = !config.exposing && bench.camera_findings.long_frame_is_too_bright;
  std::optional<ExposurePlan> plan;
  if (config.exposing != Exposing::short_frames && !too_bright) plan = long_frame_plan(bench, init);
  if (!plan && config.exposing == Exposing::long_frame) {
    throw BenchError(Message("no_long_exposure", with_decimals(to_ms(long_exposure(config, init)), 0)));
  }
  if (!plan) plan = short_frames_plan(bench, init);
  if (!plan) {
    throw BenchError(Message("no_short_exposures", with_decimals(to_ms(init.scan_period) * short_frame_scans, 1),
                             with_decimals(to_ms(init.scan_period) * proof_frame_scans, 1)));
  }
  if (bench.config().has(Line::light)) plan->front = bench.camera().nearest_exposure(config.front_exposure);
  return *plan;
}

}  // namespace oledqc
