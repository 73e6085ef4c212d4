#include "patterns/pixel_check.hpp"

#include "patterns/checks/brightness_defects.hpp"
#include "patterns/checks/colour_defects.hpp"
#include "patterns/checks/lapsed_lines.hpp"
#include "patterns/checks/margins.hpp"
#include "patterns/checks/picture_quality.hpp"
#include "patterns/checks/regions.hpp"
#include "patterns/checks/state_defects.hpp"
#include "patterns/photometry/brightness.hpp"
#include "spec/measurements.hpp"

namespace oledqc {
namespace {

void append(std::vector<Defect>& defects, std::vector<Defect> more) {
  std::ranges::move(more, std::back_inserter(defects));
}

bool scan_may_miss_rows(const Capture& capture) {
  // Two scans fit into a longer exposure than this, even from a slow oscillator.
  constexpr double fewest_scans = 2.5;
  const auto supply = capture.product.supplies.find(capture.supply);
  return supply != capture.product.supplies.end() && std::ranges::any_of(capture.frames, [&](const Frame& frame) {
           return !frame.has_every_row && frame.exposure_ms &&
                  *frame.exposure_ms < fewest_scans * to_ms(supply->second.init.scan_period);
         });
}

/// The checks run in the order that gives one fault one code: the wrong picture, then shorts, then brightness.
class PixelCheck {
 public:
  PixelCheck(const Capture& capture, const Glass& glass, const Outline& outline, const Pose& pose, Readings& readings,
             Judgement& judgement)
      : capture_(capture),
        glass_(glass),
        criteria_(capture.product.pattern),
        outline_(outline),
        pose_(pose),
        readings_(readings),
        judgement_(judgement) {}

  void run() {
    compare_states();
    if (shows_wrong_picture(find_wrong_picture(readings_, wrong_, capture_.product))) return;
    std::vector<Defect> lapsed;
    if (cv::countNonZero(wrong_.unlit) != 0)
      lapsed = take_lapsed_lines(readings_, scan_may_miss_rows(capture_), criteria_);
    if (!lapsed.empty()) {
      judgement_.telling_frame = wrong_.worst_frame;
      compare_states();
    }
    check_rim(readings_);
    check_noise(readings_, outline_, gains_);
    judgement_.defects = find_shorts(wrong_, criteria_);
    const bool is_shorted = !judgement_.defects.empty();
    if (is_shorted) judgement_.telling_frame = wrong_.worst_frame;
    if (!can_tell_brightness(is_shorted)) {
      judgement_.margins = margins_of(capture_, readings_, {}, {});
      return;
    }
    if (!is_shorted && shows_wrong_picture(find_dropped_content(wrong_, criteria_))) return;
    append(judgement_.defects, lapsed);
    judge_light(is_shorted, lapsed);
  }

 private:
  void compare_states() {
    gains_ = row_gains(readings_);
    wrong_ = find_wrong_pixels(readings_, gains_, criteria_);
  }

  bool shows_wrong_picture(const std::optional<Defect>& defect) {
    if (!defect) return false;
    judgement_.defects = {*defect};
    judgement_.telling_frame = wrong_.worst_frame;
    judgement_.brightness = readings_.all_on().light;
    return true;
  }

  /// Bands light no dark pixel, so a short stands in spite of them.
  bool can_tell_brightness(bool is_shorted) const {
    try {
      check_bands(readings_, gains_);
      return true;
    } catch (const BandedPicture&) {
      if (!is_shorted) throw;
      return false;
    }
  }

  void judge_light(bool is_shorted, const std::vector<Defect>& lapsed) {
    std::vector<Defect>& defects = judgement_.defects;
    cv::Mat1f& brightness = judgement_.brightness = brightness_map(readings_, gains_, is_shorted);
    if (!is_shorted) brightness.setTo(0, wrong_.dropped);
    for (const Defect& line : lapsed) brightness(box_of(line.area.value())) = 0;
    cv::Mat1f unexplained = brightness.clone();
    for (const Defect& defect : defects) unexplained(box_of(defect.area.value())) = 1;
    append(defects, find_brightness_defects(unexplained, criteria_));

    const ColourReadings colour = read_colour(capture_, glass_, readings_, outline_, pose_);
    append(defects, find_colour_defects(colour, defects, criteria_));
    append(defects, find_wrong_zone_colours(colour, glass_));
    if (!colour.can_prove_even_colour()) judgement_.not_measured.emplace_back(unchecked::colour_uniformity);
    if (defects.empty()) check_nothing_clipped(readings_, outline_);
    judgement_.margins = margins_of(capture_, readings_, brightness, colour);
  }

  const Capture& capture_;
  const Glass& glass_;
  const PatternCriteria& criteria_;
  const Outline& outline_;
  const Pose& pose_;
  Readings& readings_;
  Judgement& judgement_;
  cv::Mat1f gains_;
  WrongPixels wrong_;
};

}  // namespace

void judge_pixels(const Capture& face, const Glass& glass, const Outline& outline, const Pose& pose, Readings& readings,
                  Judgement& judgement) {
  PixelCheck(face, glass, outline, pose, readings, judgement).run();
}

}  // namespace oledqc
