#include "patterns/checks/picture_quality.hpp"

#include <cstring>

#include "patterns/judge.hpp"
#include "patterns/photometry/brightness.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// With more of the room's light than of the panel's, that is what fills the camera's range and makes its noise.
Message unless_room_light(const Outline& outline, const Message& cause) {
  return outline.light == LightSeen::patterned && outline.room > outline.lit ? Message("too_much_room_light") : cause;
}

Message overexposed(const Outline& outline) { return unless_room_light(outline, Message("picture_overexposed")); }
Message cropped() { return Message("panel_cropped"); }
Message defocused() { return Message("picture_out_of_focus"); }
Message cropped_and_blurred() { return Message("also_check_focus", cropped()); }

void check_scale(double scale) {
  // With fewer camera pixels per display pixel, the window on a pixel's middle is under two of them wide.
  constexpr double smallest_scale = 2.95;
  if (scale < smallest_scale) throw BenchError(Message("picture_scale_too_small", with_decimals(scale, 1)));
}

std::array<cv::Mat1f, 4> sides_of(const cv::Mat1f& map) {
  return {map.row(0), map.row(map.rows - 1), map.col(0), map.col(map.cols - 1)};
}

bool same_pixels(const cv::Mat& one, const cv::Mat& other) {
  if (one.type() != other.type()) return false;
  for (int y = 0; y < one.rows; ++y) {
    if (std::memcmp(one.ptr(y), other.ptr(y), one.cols * one.elemSize()) != 0) return false;
  }
  return true;
}

bool is_featureless(const cv::Mat& codes) {
  double low = 0;
  double high = 0;
  cv::minMaxLoc(codes, &low, &high);
  return low == high;
}

/// Returns the light of the picture's darkest twentieth, which is background even if the panel is framed closely.
float background_of(const Picture& picture) {
  constexpr int places_across = 24;
  constexpr double background_quantile = 0.05;
  std::vector<float> light(places_across * places_across);
  for (int i = 0; i < std::ssize(light); ++i) {
    light[i] = picture.pixel(i % places_across * picture.size().width / places_across,
                             i / places_across * picture.size().height / places_across);
  }
  return quantile(light, background_quantile);
}

double share_of(const cv::Mat1b& mask) { return cv::countNonZero(mask) / static_cast<double>(mask.total()); }

/// Returns the share of a frame's working pixels that are neither clearly lit nor clearly dark.
double unclear_share(const FrameReading& frame, const cv::Mat1f& all_on) {
  int unclear = 0;
  std::vector<float> ratios;

  // A smear spoils the whole frame, so some rows are enough to show it.
  constexpr int sampled_rows = 16;
  // A deep scan band leaves half of the light, so a pixel or a row under this is dead, and its ratios are noise.
  constexpr float least_working_light = 0.4F;
  // A pattern lights about half of a row or more, so this quantile lies among the lit pixels.
  constexpr double lit_quantile = 0.85;
  // A sharp frame has its pixels near 0 and near 1. Smear mixes neighbours, and puts them between these two.
  constexpr float clearly_dark = 0.25F;
  constexpr float clearly_lit = 0.7F;
  for (int y = 0; y < all_on.rows; y += all_on.rows / sampled_rows | 1) {
    ratios.clear();
    for (int x = 0; x < all_on.cols; ++x) {
      if (all_on(y, x) > least_working_light) ratios.push_back(frame.light(y, x) / all_on(y, x));
    }
    const float lit = std::max(quantile(ratios, lit_quantile), least_working_light);
    unclear += static_cast<int>(
        std::ranges::count_if(ratios, [&](float v) { return v > clearly_dark * lit && v < clearly_lit * lit; }));
  }
  return unclear * (all_on.rows / sampled_rows | 1) / static_cast<double>(all_on.total());
}

/// A step between two rows of the all-on frame is the panel's only if every other frame has it too.
bool step_is_denied(const cv::Mat1f& gains, const std::vector<float>& levels, int row) {
  // This keeps the logarithm of a dead row finite.
  constexpr float dead_row_level = 0.05F;
  const float step = std::log(std::max(levels[row + 1], dead_row_level) / std::max(levels[row], dead_row_level));

  // This is more than a band of 6 % together with alternate rows that are 10 % apart, which a good module may show.
  constexpr float least_log_step = 0.17F;
  // A frame denies the step if it lacks more than half of it.
  constexpr float least_undone_share = 0.5F;
  for (int i = 0; i < gains.rows && std::abs(step) > least_log_step; ++i) {
    if (gains(i, row) == 0 || gains(i, row + 1) == 0) continue;
    if (-std::log(gains(i, row + 1) / gains(i, row)) / step > least_undone_share) return true;
  }
  return false;
}

/// Even a deep band leaves a row half of its light. With less than this gain, the scan missed the row.
constexpr float missed_row_gain = 0.3F;

/// Tells whether the other long exposures contradict the all-on frame on a row. All of them must, unless the row looks
/// faulty and one of them finds it normal.
bool level_is_denied(const Readings& readings, const cv::Mat1f& gains, float level, int row) {
  int voters = 0;
  int brighter = 0;
  int darker = 0;

  // Sound bands of 6 % in both frames and row loading change a gain by less than this factor, and a band of a third by
  // more. The second value is the inverse of the first.
  constexpr float clearly_brighter = 1.22F;
  constexpr float clearly_darker = 0.82F;
  // One frame alone must differ a little more, by a factor of 1.25.
  constexpr float least_log_gain = 0.22F;
  // A normal row is within two bands of 6 %.
  constexpr float normal_within = 0.12F;
  // A row that is this far off is near enough to the 70 % limit for a band to decide the verdict.
  constexpr float faulty_beyond = 0.2F;
  for (const std::size_t i : readings.roles.patterned) {
    const float gain = gains(static_cast<int>(i), row);
    if (readings.frames[i].brief || gain == 0) continue;
    ++voters;
    brighter += gain > clearly_brighter ? 1 : 0;
    darker += gain < clearly_darker && gain > missed_row_gain ? 1 : 0;
    if (std::abs(std::log(gain)) > least_log_gain && std::abs(level * gain - 1) < normal_within &&
        std::abs(level - 1) > faulty_beyond)
      return true;
  }
  return voters > 0 && (brighter == voters || darker == voters);
}

/// An exposure shorter than one scan leaves rows black, and other rows in each frame.
bool missed_by_scan(const Readings& readings, const cv::Mat1f& gains, int row) {
  bool black = false;
  bool lit = false;

  // This is about the inverse of `missed_row_gain`: the scan missed the row in the all-on frame.
  constexpr int missed_in_all_on_gain = 3;
  for (const std::size_t i : readings.roles.patterned) {
    const float gain = gains(static_cast<int>(i), row);
    if (gain > missed_in_all_on_gain) return true;
    if (gain != 0) (gain < missed_row_gain ? black : lit) = true;
  }
  return black && lit;
}

}  // namespace

void check_not_repeated(const std::vector<Frame>& frames) {
  for (std::size_t i = 0; i < frames.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const cv::Mat& codes = frames[i].picture.codes();
      if (!same_pixels(codes, frames[j].picture.codes()) || frames[i].bitmap == frames[j].bitmap) continue;
      if (is_featureless(codes)) continue;  // A frame that is all black or all clipped has no noise to tell by.
      throw BenchError(Message("frames_are_one_picture", in_quotes(frames[j].name), in_quotes(frames[i].name)));
    }
  }
}

void check_same_exposure(const Capture& capture, const FrameRoles& roles, const std::optional<Outline>& outline) {
  if (!roles.all_off) return;

  // A smaller error in the room's light moves a reading by less than the noise does.
  constexpr float harmless_share = 0.06F;
  // The black level may differ this much between a long frame and a brief one with gain.
  constexpr float black_level_change = 0.015F;
  const float rise =
      background_of(capture.frames[*roles.all_off].picture) - background_of(capture.frames[roles.all_on].picture);
  if (rise > black_level_change + (outline ? harmless_share * outline->lit : 0))
    throw BenchError(Message("dark_frame_is_brighter"));
}

void check_exposure(const Outline& outline) {
  // A bright patch on the module may clip too, so before the grid is known only most of the area proves overexposure.
  constexpr float mostly_clipped = 0.6F;
  if (outline.clipped_share > mostly_clipped) throw BenchError(overexposed(outline));

  if (outline.lit < darkest_panel) throw BenchError(unless_room_light(outline, Message("picture_too_dark")));
}

bool shows_sharp_patterns(const Outline& outline) {
  // A soft lens with a blur of 0.36 pitch leaves a weave more than this.
  constexpr float least_contrast = 0.2F;
  return outline.contrast > least_contrast;
}

void refuse_without_grid(const Outline& outline, const Glass& glass) {
  if (!outline.touches_border) check_scale(std::max(outline.size().width, outline.size().height) / glass.columns);

  // Clipping fills the gaps between pixels, so with this much it is a likelier cause than the focus.
  constexpr float clipping_that_hides_gaps = 0.2F;
  if (outline.clipped_share > clipping_that_hides_gaps) throw BenchError(overexposed(outline));
  if (shows_sharp_patterns(outline))
    throw BenchError(outline.touches_border ? cropped() : Message("grid_too_distorted"));
  throw BlurredPicture(outline.touches_border ? cropped_and_blurred() : defocused());
}

bool is_sharp(const Readings& readings) { return readings.neighbour_share <= most_neighbour_share; }

void check_view(const Readings& readings, const Outline& outline, const Grid& grid) {
  const FrameReading& all_on = readings.all_on();
  // Blur can mislead the search into placing the panel over the edge.
  if (readings.cropped && !is_sharp(readings))
    throw BlurredPicture(outline.touches_border ? cropped_and_blurred() : defocused());
  // If all that lights is in view, then the rest is dead or missing, wherever it lies.
  if (readings.cropped && outline.touches_border) throw BenchError(cropped());

  // Fewer clipped pixels may be a bright patch, which fails the module. check_nothing_clipped keeps them from a pass.
  constexpr double most_clipped_share = 0.25;
  if (share_of(all_on.clipped) > most_clipped_share) throw BenchError(overexposed(outline));
  const cv::Size2d scale = grid.scale_at(cv::Point2d(all_on.light.cols, all_on.light.rows) / 2);

  check_scale(std::min(scale.width, scale.height));
  if (!is_sharp(readings)) throw BlurredPicture(defocused());

  // Bridged or dim lines make a few pixels unclear, and a smear makes most of those beside an edge so.
  constexpr double most_unclear_share = 0.2;
  for (const std::size_t i : readings.roles.patterned) {
    if (unclear_share(readings.frames[i], all_on.light) > most_unclear_share) {
      throw BlurredPicture(Message("frame_smeared", in_quotes(readings.frames[i].name)));
    }
  }
}

void check_in_step(const Readings& readings) {
  const FrameReading* late = nullptr;
  bool drawn_well = false;  // Some pattern appears as it should, so the module can draw.
  std::vector<const FrameReading*> shown;

  // This lies above the halo on a dark pixel, and below a lit pixel in a scan band of half the light.
  constexpr double seen_lit_above = 0.3;
  // A frame still shows a pattern if a dead line or some dead pixels differ from it.
  constexpr double same_pattern_share = 0.03;
  // Any two of the station's patterns differ in a third of their pixels or more.
  constexpr double other_pattern_share = 0.1;
  for (const FrameReading& frame : readings.frames) {
    const cv::Mat1b seen_lit = frame.light > seen_lit_above;
    const auto shows = [&](const FrameReading& told) {
      return share_of(seen_lit ^ told.told_lit) < same_pattern_share;
    };
    const FrameReading* match = &frame;
    if (share_of(seen_lit ^ frame.told_lit) > other_pattern_share) {
      const auto other = std::ranges::find_if(readings.frames, shows);
      if (other == readings.frames.end()) return;
      match = &*other;
      late = &frame;
    }
    shown.push_back(match);
    drawn_well = drawn_well || std::ranges::count(readings.roles.patterned, match - readings.frames.data()) != 0;
  }
  if (late == nullptr || !drawn_well || std::ranges::count(shown, shown.front()) == std::ssize(shown)) return;
  throw BenchError(Message("frame_shows_other_pattern", in_quotes(late->name)));
}

void check_still(const Readings& readings) {
  // A weave lights two thirds of a line, so a line of the rim that differs from the all-on frame's by more than this is
  // on the panel in only one of the two.
  constexpr double most_rim_difference = 0.5;
  const auto all_on = sides_of(readings.all_on().rimmed);
  for (const std::size_t i : readings.roles.weaves()) {
    const auto patterned = sides_of(readings.frames[i].rimmed);
    for (std::size_t side = 0; side < all_on.size(); ++side) {
      if (std::abs(cv::mean(patterned.at(side))[0] - cv::mean(all_on.at(side))[0]) > most_rim_difference)
        throw BenchError(Message("panel_moved_between_frames"));
    }
  }
}

void check_rim(const Readings& readings) {
  // Once blur and halo are removed, the cells beyond the panel hold only a few percent, from reflections.
  constexpr float most_rim_light = 0.12F;
  for (const cv::Mat1f& side : sides_of(readings.all_on().rimmed)) {
    if (median(values_of(side)) > most_rim_light) {
      throw BlurredPicture(Message("all_on_frame_smeared"));
    }
  }
}

void check_bands(const Readings& readings, const cv::Mat1f& gains) {
  const std::vector<float> levels = row_levels(readings.all_on().light);
  for (int row = 0; row < gains.cols; ++row) {
    if ((row + 1 < gains.cols && step_is_denied(gains, levels, row)) ||
        level_is_denied(readings, gains, levels[row], row) || missed_by_scan(readings, gains, row)) {
      throw BandedPicture(Message("picture_has_scan_bands"));
    }
  }
}

void check_noise(const Readings& readings, const Outline& outline, const cv::Mat1f& gains) {
  const std::size_t index = readings.roles.patterned.front();
  const FrameReading& frame = readings.frames[index];
  std::vector<float> differences;

  // A median needs only some of the rows.
  constexpr int row_stride = 3;
  for (int y = 0; y < gains.cols; y += row_stride) {
    const float gain = gains(static_cast<int>(index), y);
    for (int x = 0; x < frame.light.cols && gain > least_telling_gain; ++x) {
      if (frame.told_lit(y, x) == 0) continue;
      differences.push_back(std::abs(frame.light(y, x) / gain - readings.all_on().light(y, x)));
    }
  }

  // This median difference between two frames means a sigma of about 5 % in each, so the 70 % limit is six sigmas below
  // a normal pixel.
  constexpr float most_difference = 0.05F;
  // A brief frame is noisier, and has only to tell lit from dark.
  constexpr float most_brief_difference = 0.07F;
  if (median(differences) <= (frame.brief ? most_brief_difference : most_difference)) return;

  // Undoing more blur than a soft lens has multiplies the noise, so then the focus is what to mend.
  constexpr double soft_neighbour_share = 0.14;
  if (readings.neighbour_share > soft_neighbour_share) throw BlurredPicture(defocused());
  throw BenchError(unless_room_light(outline, Message("picture_too_noisy")));
}

void check_nothing_clipped(const Readings& readings, const Outline& outline) {
  if (cv::countNonZero(readings.all_on().clipped) != 0) throw BenchError(overexposed(outline));
}

}  // namespace oledqc
