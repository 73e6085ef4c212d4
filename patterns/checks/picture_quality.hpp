#pragma once

#include "patterns/photometry/readings.hpp"

// Each check throws BenchError, which says what to adjust, if the pictures cannot be judged.
namespace oledqc {

/// This is 15 codes of a linear 8-bit picture, so one code is already 7 % of a pixel's light.
inline constexpr float darkest_panel = 0.06F;

/// Scan bands are too deep. Unlike the other faults of a picture, longer exposures cure it.
struct BandedPicture : BenchError {
  using BenchError::BenchError;
};

/// The pictures are blurred or smeared, so the remedy includes checking the focus.
struct BlurredPicture : BenchError {
  using BenchError::BenchError;
};

/// Two frames with the very same noise are one frame, delivered twice.
void check_not_repeated(const std::vector<Frame>& frames);

/// Checks that the camera has not brightened the all-off frame, which would then be taken for the room's light.
void check_same_exposure(const Capture& capture, const FrameRoles& roles, const std::optional<Outline>& outline);

void check_exposure(const Outline& outline);

/// Refuses a lit area in which no pixels can be made out, with the likeliest cause.
[[noreturn]] void refuse_without_grid(const Outline& outline, const Glass& glass);

/// Tells by the outline alone whether the patterns are in focus.
bool shows_sharp_patterns(const Outline& outline);

bool is_sharp(const Readings& readings);

/// Checks that the whole panel is in view, large enough and sharp.
void check_view(const Readings& readings, const Outline& outline, const Grid& grid);

/// Checks that no frame shows the pattern of another.
void check_in_step(const Readings& readings);

/// Checks that no frame shows the panel a whole pixel away from where the others do.
void check_still(const Readings& readings);

/// Checks that the panel ends as sharply in the all-on frame as in the others, and at the same place.
void check_rim(const Readings& readings);

/// Checks that the all-on frame's rows are as bright as the panel's, and that no frame has rows which the scan missed.
void check_bands(const Readings& readings, const cv::Mat1f& gains);

/// Checks that the frames agree on each pixel well enough to hold it against a limit.
void check_noise(const Readings& readings, const Outline& outline, const cv::Mat1f& gains);

/// This must come before a pass, because a clipped pixel could be any amount too bright.
void check_nothing_clipped(const Readings& readings, const Outline& outline);

}  // namespace oledqc
