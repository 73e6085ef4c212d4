#pragma once

#include <cstdint>
#include <string>

// A moment is stored as text, in UTC: "2026-03-01T08:15:00Z". A function that reads one throws InputError, which
// names the text, if the text is spelt in any other way or names a day that does not exist.

namespace oledqc {

std::string utc_now();
/// Counts from 1970, and stays within what 64 bits hold however wrong the clock is.
std::int64_t nanoseconds_now();
std::string utc_days_ago(int days);
std::string utc_after(const std::string& utc, double seconds);

std::int64_t seconds_since_1970(const std::string& utc);
double seconds_between(const std::string& earlier, const std::string& later);

/// Gives a stored moment in local time, as "2026-03-01 16:15:00 +08:00". An empty text stays empty.
std::string local_time(const std::string& utc);

/// Gives the local day of a stored moment, as "2026-03-01".
std::string local_day(const std::string& utc);

/// Returns the text. Throws InputError unless it is empty, or a day of the calendar like 2026-03-01.
std::string checked_day(const std::string& text);

/// Local days, like 2026-03-01. Both ends are included, and an empty one is open.
struct Period {
  std::string from, to;

  /// Throws InputError unless the ends are days, and in order.
  void check() const;
  bool holds(const std::string& day) const { return day >= from && (to.empty() || day <= to); }
};

}  // namespace oledqc
