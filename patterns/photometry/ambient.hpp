#pragma once

#include "patterns/registration/locate.hpp"

// The dark frame shows the black level and the room's sheen on the glass. It also shows each pixel that wrongly lights,
// and that must not be taken away with them.
namespace oledqc {

/// Returns a map of the dark frame's cells without any light that is less than five cells wide.
cv::Mat1f without_thin_light(const cv::Mat1f& dark);

/// Returns the light on each cell that is not the panel's. The maps reach two cells beyond the panel.
cv::Mat1f ambient_light(const cv::Mat1f& dark, const cv::Mat1f& all_on, const Outline& outline,
                        const PatternCriteria& criteria);

/// Returns, for each frame, the room's light against that in the dark frame, as the things round the panel show it.
std::vector<float> room_gains(const Capture& capture, std::size_t all_off, const Outline& outline);

/// Returns the front-lit frame without the room's sheen, which would pass for a mark. There is no result if the capture
/// has no sheen, or does not say how long the frames were exposed.
std::optional<Picture> front_without_room_light(const Capture& capture, const FrameRoles& roles,
                                                const Outline& outline);

}  // namespace oledqc
