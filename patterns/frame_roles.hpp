#pragma once

#include <optional>
#include <vector>

#include "patterns/capture.hpp"

namespace oledqc {

/// This says which frame serves which purpose, as their bitmaps tell.
struct FrameRoles {
  std::size_t all_on = 0;
  std::optional<std::size_t> all_off;
  std::vector<std::size_t> patterned;  ///< The least regular one comes first.
  std::vector<cv::Mat1b> told_lit;     ///< Each frame's bitmap is 255 where it is lit.

  /// The station's two weaves tell all lines apart. More frames of a longer sequence would only cost time.
  std::span<const std::size_t> weaves() const {
    return std::span(patterned).first(std::min<std::size_t>(2, patterned.size()));
  }
};

/// Throws BenchError if the frames could not expose a dead pixel, a stuck pixel or a short between lines.
FrameRoles roles_of(const std::vector<Frame>& frames);

}  // namespace oledqc
