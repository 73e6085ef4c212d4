#pragma once

#include <cstdint>
#include <string>

namespace oledqc {

/// Gives a new record's moment, which sorts after `latest`. A moment is a row of times, in nanoseconds of 19 digits.
/// The last is the station's own, and those before it are what the station knew of clocks that were ahead. So two
/// stations that have heard of the same wrong clock still go by their own.
std::string moment_after(const std::string& latest, std::int64_t nanoseconds);

}  // namespace oledqc
