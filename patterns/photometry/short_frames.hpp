#pragma once

#include <vector>

#include "patterns/images/picture.hpp"

// A panel lights one row at a time. A frame that is shorter than a scan catches one flash of some rows and nothing of
// the others, so a plain mean of a few such frames is full of bands.
namespace oledqc {

/// Averages the codes and not the light, which is near enough for frames that differ only by noise and shallow bands.
Picture mean_of(const std::vector<Picture>& frames);

/// Makes one picture from frames of a still pattern. Each place is the mean of those frames that caught its flash.
Picture average_of_flashes(const std::vector<Picture>& frames);

/// Does the same for two such pictures that were taken at different scan rates, and so have flashes of different
/// length. The second is first brought to the level of the first. `flash_ratio` is the length of a flash in the first,
/// divided by that in the second.
Picture join_scan_rates(const Picture& first, const Picture& second, double flash_ratio);

}  // namespace oledqc
