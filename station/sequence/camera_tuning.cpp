#include "station/sequence/camera_tuning.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/registration/outline.hpp"
#include "station/sequence/photographer.hpp"

namespace oledqc {
namespace {

constexpr double wanted_level = 0.4;

/// The camera's view of a lit module.
class Tuner {
 public:
  Tuner(Bench& bench, PoweredModule& module, const TestSetup& setup, const ExposurePlan& plan)
      : camera_(bench.camera()),
        patterns_(pattern_sequence(setup.product.glass)),
        photographer_(bench, module, setup.product.supply(setup.supply).init, plan, Effort::quick, capture_) {}

  std::optional<CameraTuning> tune() {
    const std::optional<KnobRange> gains = camera_.range_of(Knob::gain);
    CameraTuning tuning{.gain = gains ? std::optional(gains->min) : std::nullopt};
    tuning.level = tuning.least_level = level_at(tuning.gain);
    // The level rises with the gain, so halving the interval finds the gain that gives the wanted level.
    KnobRange left = gains.value_or(KnobRange{0, 0, 1});
    while (tuning.least_level < wanted_level && std::abs(tuning.level / wanted_level - 1) > 0.1 &&
           left.max - left.min > left.step) {
      tuning.gain = left.min + (left.max - left.min) / left.step / 2 * left.step;
      tuning.level = level_at(tuning.gain);
      (tuning.level < wanted_level ? left.min : left.max) = *tuning.gain;
    }
    if (tuning.level == 0) return std::nullopt;
    if (const auto range = camera_.range_of(Knob::focus)) tuning.focus = sharpest_in(*range);
    return tuning;
  }

 private:
  Frame picture_of(const Pattern& pattern) {
    photographer_.photograph(pattern);
    photographer_.finish();
    return std::exchange(capture_.frames, {}).front();
  }

  /// Gives the panel's level: 0 if the camera sees no panel, and 1 if it clips.
  double level_at(std::optional<int> gain) {
    if (gain) camera_.turn(Knob::gain, *gain);
    const std::vector frames{picture_of(patterns_[0]), picture_of(patterns_[1])};
    const std::optional<Outline> outline = find_outline(frames);
    if (!outline || outline->light == LightSeen::steady) return 0;
    panel_ = cv::boundingRect(std::vector<cv::Point2f>(outline->corners.begin(), outline->corners.end()));
    panel_ &= cv::Rect({}, frames[0].picture.size());
    // At a high gain, noise has an outline too. Only a panel is brighter with all on than with all off.
    constexpr double least_contrast = 1.3;
    if (cv::mean(frames[0].picture.codes()(panel_))[0] <
        least_contrast * cv::mean(frames[1].picture.codes()(panel_))[0])
      return 0;
    return outline->clipped_share > most_clipped_share ? 1 : outline->lit;
  }

  /// Measures the contrast of a fine pattern in the middle of the panel.
  double sharpness_at(int focus) {
    camera_.turn(Knob::focus, focus);
    const cv::Mat codes = picture_of(patterns_.back()).picture.codes();
    const cv::Rect middle =
        cv::Rect(panel_.tl() + cv::Point(panel_.size() / 4), panel_.size() / 2) & cv::Rect({}, codes.size());
    cv::Scalar mean;
    cv::Scalar deviation;
    cv::meanStdDev(codes(middle), mean, deviation);
    return deviation[0] / std::max(mean[0], 1.0);
  }

  /// Sweeps the whole range coarsely, and then takes ever finer steps round its best place.
  int sharpest_in(const KnobRange& range) {
    constexpr int coarse_steps = 6;
    std::map<int, double> sharpness;
    const auto look_at = [&](int focus) {
      focus = range.min + (std::clamp(focus, range.min, range.max) - range.min) / range.step * range.step;
      if (!sharpness.contains(focus)) sharpness[focus] = sharpness_at(focus);
    };
    const auto best = [&] {
      return std::ranges::max_element(sharpness, {}, [](const auto& entry) { return entry.second; })->first;
    };
    const int span = range.max - range.min;
    for (int i = 0; i <= coarse_steps; ++i) look_at(range.min + span * i / coarse_steps);
    for (int stride = span / coarse_steps / 2; stride >= std::max(range.step, span / 100); stride /= 2) {
      const int centre = best();
      look_at(centre - stride);
      look_at(centre + stride);
    }
    return best();
  }

  Camera& camera_;
  std::vector<Pattern> patterns_;
  Capture capture_;
  Photographer photographer_;
  cv::Rect panel_;
};

}  // namespace

std::optional<CameraTuning> tune_camera(Bench& bench, const TestSetup& setup) {
  const ExposurePlan plan = prepare_bench(bench, setup);
  PoweredModule module(bench, setup.product, setup.interface, setup.supply);
  try {
    module.power_up();
    if (setup.expects_answers() && !module.panel().missing_ack().empty())
      throw BenchError(Message("no_module_answers"));
    module.light();
    const auto tuning = Tuner(bench, module, setup, plan).tune();
    module.power_down();
    return tuning;
  } catch (const OverCurrent&) {
    throw BenchError(Message("good_module_over_current"));
  }
}

std::optional<Orientation> find_orientation(const Capture& capture, const CameraConfig& present) {
  for (const int turns : {0, 2, 1, 3}) {
    for (const bool mirror : {false, true}) {
      Capture turned = capture;
      turned.front.reset();
      for (Frame& frame : turned.frames)
        frame.picture = frame.picture.changed([&](const cv::Mat& plane) { return set_upright(plane, turns, mirror); });
      const Judgement judgement = judge(turned);
      if (judgement.verdict != Verdict::pass || std::ranges::count(judgement.not_measured, unchecked::orientation) != 0)
        continue;
      // A turn that follows a mirror goes the other way round.
      return Orientation{(present.quarter_turns + (present.mirror ? 4 - turns : turns)) % 4, present.mirror != mirror};
    }
  }
  return std::nullopt;
}

}  // namespace oledqc
