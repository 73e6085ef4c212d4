#include "patterns/checks/picture_quality.hpp"

#include <cstring>

#include "patterns/photometry/brightness.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

Message overexposed() { return Message("picture_overexposed"); }
Message cropped() { return Message("panel_cropped"); }
Message defocused() { return Message("picture_out_of_focus"); }
Message cropped_and_blurred() { return Message("also_check_focus", cropped()); }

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

double share_of(const cv::Mat1b& mask) { return cv::countNonZero(mask) / static_cast<double>(mask.total()); }

/// The share of a frame's working pixels that are neither clearly lit nor clearly dark.
double unclear_share(const FrameReading& frame, const cv::Mat1f& all_on) {
  int unclear = 0;
  std::vector<float> ratios;
  for (int y = 0; y < all_on.rows; y += all_on.rows / 16 | 1) {
    ratios.clear();
    for (int x = 0; x < all_on.cols; ++x) {
      if (all_on(y, x) > 0.4F) ratios.push_back(frame.light(y, x) / all_on(y, x));
    }
    const float lit = std::max(quantile(ratios, 0.85), 0.4F);
    unclear +=
        static_cast<int>(std::ranges::count_if(ratios, [&](float v) { return v > 0.25F * lit && v < 0.7F * lit; }));
  }
  return unclear * (all_on.rows / 16 | 1) / static_cast<double>(all_on.total());
}

/// A step between two rows of the all-on frame is the panel's only if every other frame has it too.
bool step_is_denied(const cv::Mat1f& gains, const std::vector<float>& levels, int row) {
  const float step = std::log(std::max(levels[row + 1], 0.05F) / std::max(levels[row], 0.05F));
  for (int i = 0; i < gains.rows && std::abs(step) > 0.17F; ++i) {
    if (gains(i, row) == 0 || gains(i, row + 1) == 0) continue;
    if (-std::log(gains(i, row + 1) / gains(i, row)) / step > 0.5F) return true;
  }
  return false;
}

/// Whether the other long exposures contradict the all-on frame on a row: all of them, or, if the row looks
/// faulty, any that finds it normal.
bool level_is_denied(const Readings& readings, const cv::Mat1f& gains, float level, int row) {
  int voters = 0;
  int brighter = 0;
  int darker = 0;
  for (const std::size_t i : readings.roles.patterned) {
    const float gain = gains(static_cast<int>(i), row);
    if (readings.frames[i].brief || gain == 0) continue;
    ++voters;
    brighter += gain > 1.22F ? 1 : 0;
    darker += gain < 0.82F && gain > 0.3F ? 1 : 0;
    if (std::abs(std::log(gain)) > 0.22F && std::abs(level * gain - 1) < 0.12F && std::abs(level - 1) > 0.2F)
      return true;
  }
  return voters > 0 && (brighter == voters || darker == voters);
}

/// An exposure shorter than one scan leaves rows black, and other rows in each frame.
bool missed_by_scan(const Readings& readings, const cv::Mat1f& gains, int row) {
  bool black = false;
  bool lit = false;
  for (const std::size_t i : readings.roles.patterned) {
    const float gain = gains(static_cast<int>(i), row);
    if (gain > 3) return true;
    if (gain != 0) (gain < 0.3F ? black : lit) = true;
  }
  return black && lit;
}

}  // namespace

void check_not_repeated(const std::vector<Frame>& frames) {
  for (std::size_t i = 0; i < frames.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const cv::Mat& codes = frames[i].picture.codes();
      if (!same_pixels(codes, frames[j].picture.codes()) || frames[i].bitmap == frames[j].bitmap) continue;
      if (is_featureless(codes)) continue;  // All black or all clipped: there is no noise to tell by.
      throw BenchError(Message("frames_are_one_picture", in_quotes(frames[j].name), in_quotes(frames[i].name)));
    }
  }
}

void check_exposure(const Outline& outline) {
  if (outline.clipped_share > 0.6F) throw BenchError(overexposed());
  if (outline.lit < 0.06F) throw BenchError(Message("picture_too_dark"));
}

void refuse_without_grid(const Outline& outline) {
  if (!outline.changes) {
    throw BenchError(Message("light_ignores_patterns"));
  }
  if (outline.clipped_share > 0.2F) throw BenchError(overexposed());
  throw BlurredPicture(outline.touches_border ? cropped_and_blurred() : defocused());
}

bool is_sharp(const Readings& readings) { return readings.neighbour_share <= 0.13; }

void check_view(const Readings& readings, const Grid& grid) {
  const FrameReading& all_on = readings.all_on();
  // Blur can mislead the search into placing the panel over the edge.
  if (readings.cropped && !is_sharp(readings)) throw BlurredPicture(cropped_and_blurred());
  if (readings.cropped) throw BenchError(cropped());
  if (share_of(all_on.clipped) > 0.25) throw BenchError(overexposed());
  const cv::Size2d scale = grid.scale_at(cv::Point2d(all_on.light.cols, all_on.light.rows) / 2);
  if (std::min(scale.width, scale.height) < 3) {
    throw BenchError(Message("picture_scale_too_small", with_decimals(scale.width, 1)));
  }
  if (!is_sharp(readings)) throw BlurredPicture(defocused());
  for (const std::size_t i : readings.roles.patterned) {
    if (unclear_share(readings.frames[i], all_on.light) > 0.2) {
      throw BlurredPicture(Message("frame_smeared", in_quotes(readings.frames[i].name)));
    }
  }
}

void check_in_step(const Readings& readings) {
  const FrameReading* late = nullptr;
  bool drawn_well = false;  // Some pattern appears as it should, so the module can draw.
  std::vector<const FrameReading*> shown;
  for (const FrameReading& frame : readings.frames) {
    const cv::Mat1b seen_lit = frame.light > 0.3;
    const auto shows = [&](const FrameReading& told) { return share_of(seen_lit ^ told.told_lit) < 0.03; };
    const FrameReading* match = &frame;
    if (share_of(seen_lit ^ frame.told_lit) > 0.1) {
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

void check_rim(const Readings& readings) {
  const cv::Mat1f& light = readings.all_on_rimmed;
  for (const cv::Mat1f& side : {light.row(0), light.row(light.rows - 1), light.col(0), light.col(light.cols - 1)}) {
    if (median(values_of(side)) > 0.12F) {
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

void check_noise(const Readings& readings, const cv::Mat1f& gains) {
  const std::size_t index = readings.roles.patterned.front();
  const FrameReading& frame = readings.frames[index];
  std::vector<float> differences;
  for (int y = 0; y < gains.cols; y += 3) {
    const float gain = gains(static_cast<int>(index), y);
    for (int x = 0; x < frame.light.cols && gain > 0.4F; ++x) {
      if (frame.told_lit(y, x) == 0) continue;
      differences.push_back(std::abs(frame.light(y, x) / gain - readings.all_on().light(y, x)));
    }
  }
  if (median(differences) > (frame.brief ? 0.07F : 0.05F)) {
    throw BenchError(Message("picture_too_noisy"));
  }
}

void check_nothing_clipped(const Readings& readings) {
  if (cv::countNonZero(readings.all_on().clipped) != 0) throw BenchError(overexposed());
}

}  // namespace oledqc
