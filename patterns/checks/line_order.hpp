#pragma once

#include <optional>

#include "patterns/photometry/readings.hpp"

namespace oledqc {

/// Says what is wrong with a picture whose rows or columns are all there but in other places, and gives the likely
/// cause.
std::optional<Message> explain_wrong_picture(const Readings& readings, ControllerChip expected);

}  // namespace oledqc
