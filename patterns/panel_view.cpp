#include "patterns/panel_view.hpp"

#include "patterns/photometry/tone_power.hpp"

namespace oledqc {
namespace {

/// With a dark frame, a few frames show all that the outline needs.
std::vector<Frame> frames_for_outline(const Capture& capture, const FrameRoles& roles) {
  std::vector<Frame> frames{capture.frames[roles.all_on]};
  if (roles.all_off) frames.push_back(capture.frames[*roles.all_off]);
  for (const std::size_t i : roles.all_off ? roles.weaves() : std::span(roles.patterned))
    frames.push_back(capture.frames[i]);
  return frames;
}

void find_panel(const Capture& capture, const FrameRoles& roles, const std::optional<Grid>& earlier, PanelView& view) {
  view.outline = find_outline(frames_for_outline(capture, roles));
  view.pose = view.outline ? locate_panel(capture, roles, *view.outline, earlier) : std::nullopt;
}

Capture with_tones(Capture capture, const std::function<ToneCurve(const ToneCurve&)>& change) {
  for (Frame& frame : capture.frames) frame.picture = Picture(frame.picture.planes(), change(frame.picture.tone()));
  if (capture.front) capture.front = Picture(capture.front->planes(), change(capture.front->tone()));
  return capture;
}

/// Returns the power to apply for an estimate. Noise moves that by up to a fifth. Sharpening lowers it as much as an
/// S-shaped curve does, and a power that is too low would pass a dim pixel. So only half of a low one is believed,
/// unless it says that the encoding itself is wrong.
double believed_power(double estimate) {
  constexpr Limits<double> within_noise{0.83, 1.2};
  constexpr double wrong_encoding_below = 0.55;
  if (within_noise.hold(estimate)) return 1;
  return estimate > 1 || estimate < wrong_encoding_below ? estimate : std::sqrt(estimate);
}

}  // namespace

PanelView view_panel(const Capture& capture, const FrameRoles& roles, const std::optional<Grid>& earlier) {
  PanelView view;
  find_panel(capture, roles, earlier, view);
  if (!view.pose) return view;
  if (const float clipping = view.outline->clipping; clipping < capture.frames[roles.all_on].picture.clipping_light()) {
    view.corrected = with_tones(capture, [&](const ToneCurve& tone) { return tone.clipping_at(clipping); });
  }

  // Clipping bends the curve too, and a calibration has proved the camera by a surer way.
  constexpr float most_clipped_share = 0.02F;
  if (view.outline->clipped_share > most_clipped_share || capture.calibration) return view;
  view.tone_power = tone_power(capture, roles, *view.pose);
  const double power = believed_power(view.tone_power.value_or(1));
  if (power == 1) return view;
  view.corrected = with_tones(capture, [&](const ToneCurve& tone) { return tone.raised_to(power); });
  find_panel(*view.corrected, roles, earlier, view);
  return view;
}

}  // namespace oledqc
