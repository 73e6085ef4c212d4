#pragma once

#include <cstdint>
#include <string>

namespace oledqc {

/// The present moment as it is stored: "2026-03-01T08:15:00Z".
std::string utc_now();
std::string utc_days_ago(int days);
std::string utc_after(const std::string& utc, double seconds);

std::int64_t seconds_since_1970(const std::string& utc);
double seconds_between(const std::string& earlier, const std::string& later);

/// A stored moment as people see it, in local time: "2026-03-01 16:15:00 +08:00".
std::string local_time(const std::string& utc);

/// Throws InputError unless it is empty, or a day of the calendar like 2026-03-01.
std::string checked_day(const std::string& text);

}  // namespace oledqc
