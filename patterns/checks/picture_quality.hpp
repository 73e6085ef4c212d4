#pragma once

#include "patterns/photometry/readings.hpp"

// Each check throws BenchError, which says what to adjust, if the pictures cannot be judged.
namespace oledqc {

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

void check_exposure(const Outline& outline);

/// For a lit area in which no pixels can be made out.
[[noreturn]] void refuse_without_grid(const Outline& outline);

bool is_sharp(const Readings& readings);

/// The whole panel is in view, large enough and sharp.
void check_view(const Readings& readings, const Grid& grid);

/// No frame shows what belongs to another.
void check_in_step(const Readings& readings);

/// The all-on frame ends as sharply, and where, the others do.
void check_rim(const Readings& readings);

/// The all-on frame's rows are as bright as the panel's, and no frame has rows that the scan missed.
void check_bands(const Readings& readings, const cv::Mat1f& gains);

/// The frames agree on each pixel well enough to hold it against a limit.
void check_noise(const Readings& readings, const cv::Mat1f& gains);

/// Before a pass: a clipped pixel could be any amount too bright.
void check_nothing_clipped(const Readings& readings);

}  // namespace oledqc
