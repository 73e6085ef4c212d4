#include "db/moments.hpp"

#include <fmt/format.h>

namespace oledqc {

std::string moment_after(const std::string& latest, std::int64_t nanoseconds) {
  constexpr std::size_t digits = 19;
  constexpr std::size_t most_times = 6;
  const auto written = [](std::int64_t time) { return fmt::format("{:019}", time); };
  const std::string now = written(nanoseconds);
  std::size_t kept = 0;
  while (kept < latest.size() && latest.compare(kept, digits, now) >= 0) kept += digits;
  if (kept < most_times * digits) return latest.substr(0, kept) + now;
  // A clock that stands still must not make the moments ever longer.
  kept -= digits;
  return latest.substr(0, kept) + written(std::stoll(latest.substr(kept, digits)) + 1);
}

}  // namespace oledqc
