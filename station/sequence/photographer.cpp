#include "station/sequence/photographer.hpp"

#include "patterns/photometry/short_frames.hpp"

namespace oledqc {

Encoding encoding_of(const Camera& camera) { return camera.traits().srgb ? Encoding::srgb : Encoding::linear; }

Photographer::Photographer(Bench& bench, PoweredModule& module, const InitCommands& init, const ExposurePlan& plan,
                           Effort effort, Capture& capture, std::function<void(const Picture&)> on_picture)
    : bench_(bench),
      module_(module),
      init_(init),
      plan_(plan),
      effort_(effort),
      capture_(capture),
      on_picture_(std::move(on_picture)) {}

/// Brightness is judged from the all-on frame. For the others, gain may stand in for time.
Exposure Photographer::exposure_for(const Pattern& pattern) const {
  constexpr double brief_scans = 3.4;  // Still three scans from an oscillator that is 10 % slow.
  if (effort_ == Effort::thorough || pattern.bitmap.lit_count() == pattern.bitmap.size()) return {plan_.main};
  const double boost =
      std::clamp(to_ms(plan_.main) / (brief_scans * to_ms(init_.scan_period)), 1.0, bench_.camera().traits().max_boost);
  return {std::chrono::duration_cast<Duration>(plan_.main / boost), boost};
}

void Photographer::expose(const Exposure& exposure, const std::function<void()>& meanwhile) {
  bench_.camera().trigger(exposure);
  if (meanwhile) meanwhile();
  module_.wait_for([&] { return !bench_.camera().exposing(); }, 8 * exposure.time + camera_patience, no_picture());
}

Picture Photographer::next_picture() {
  std::optional<cv::Mat> image;
  module_.wait_for([&] { return (image = bench_.take_picture()).has_value(); }, camera_patience, no_picture());
  return {*image, encoding_of(bench_.camera())};
}

Picture Photographer::burst(Duration exposure, std::uint8_t clock) {
  // At one of the two clocks the scan moves on by a fifth of a turn or more with each frame, so four hold every row.
  std::vector<Picture> frames(effort_ == Effort::quick ? 4 : 12);
  module_.panel().set_clock(clock);
  expose({exposure, 1, static_cast<int>(frames.size())});
  module_.panel().set_clock(init_.clock);
  std::ranges::generate(frames, [&] { return next_picture(); });
  return average_of_flashes(frames);
}

void Photographer::keep(Frame frame, const Picture& picture) {
  if (on_picture_) on_picture_(picture);
  if (frame.name.empty()) {
    capture_.front = picture;
  } else {
    frame.picture = picture;
    capture_.frames.push_back(std::move(frame));
  }
}

void Photographer::finish() {
  if (pending_) keep(*std::exchange(pending_, {}), next_picture());
}

void Photographer::photograph_glass() {
  bench_.lines().set(Line::light, true);
  expose({plan_.front});
  capture_.front_exposure_ms = to_ms(plan_.front);
  pending_ = Frame{};
  bench_.lines().set(Line::light, false);
}

/// The pattern goes out while the picture before it is read out.
void Photographer::photograph(const Pattern& pattern, const std::function<void()>& meanwhile) {
  module_.panel().show(pattern.bitmap);
  finish();
  Frame frame{.name = pattern.name, .bitmap = pattern.bitmap, .exposure_ms = to_ms(plan_.main)};
  if (plan_.kind == Exposing::short_frames) {
    if (meanwhile) meanwhile();
    frame.has_every_row = effort_ == Effort::thorough;
    const Picture first = burst(plan_.main, plan_.clocks[0]);
    return keep(frame, join_scan_rates(first, burst(plan_.main, plan_.clocks[1]), plan_.flash_ratio));
  }
  const Exposure exposure = exposure_for(pattern);
  frame.exposure_ms = to_ms(exposure.time);
  expose(exposure, meanwhile);
  pending_ = frame;
}

/// A longer frame holds two flashes of some rows. If those are too few, the scan keeps step with the frames, and a
/// moment at the other clock moves it on. The moments differ, so that no drift can cancel them all.
std::optional<ExposureResponse> Photographer::response_in_short_frames() {
  constexpr double enough_rows = 0.2;
  std::vector<Picture> bursts;
  std::optional<ExposureResponse> response;
  for (const double frames_at_other_clock : {0.0, 1.0, 0.5, 1.0, 1.5, 0.25}) {
    if (frames_at_other_clock > 0) {
      module_.panel().set_clock(plan_.clocks[1]);
      module_.wait_until(bench_.clock().now() + std::chrono::duration_cast<Duration>(
                                                    bench_.camera().traits().frame_interval * frames_at_other_clock));
    }
    bursts.push_back(burst(plan_.proof, plan_.clocks[0]));
    response = measure_response(capture_.frames.back().picture, average_of_flashes(bursts), 2);
    if (!response || response->risen_share >= enough_rows) break;
  }
  return response;
}

/// Half of the long exposure holds 8 or 9 flashes, so one pair of frames can be 9 % off.
std::optional<ExposureResponse> Photographer::response_in_long_frames(bool precisely) {
  constexpr std::size_t frames_for_precision = 8;
  std::vector<Picture> whole;
  std::vector<Picture> half;
  const auto measure_with = [&](std::size_t count) {
    for (auto [frames, time] : {std::pair(&whole, plan_.main), std::pair(&half, plan_.proof)}) {
      while (frames->size() < count) {
        expose({time});
        frames->push_back(next_picture());
      }
    }
    return measure_response(mean_of(half), mean_of(whole), to_ms(plan_.main) / to_ms(plan_.proof));
  };
  auto response = measure_with(1);
  if (!response || !response->follows_light() || (!precisely && !response->needs_correction())) return response;
  return measure_with(frames_for_precision);
}

std::optional<ExposureResponse> Photographer::measure_camera(bool precisely) {
  finish();
  return plan_.kind == Exposing::short_frames ? response_in_short_frames() : response_in_long_frames(precisely);
}

}  // namespace oledqc
