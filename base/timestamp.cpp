#include "base/timestamp.hpp"

#include <chrono>
#include <cmath>
#include <ctime>
#include <optional>
#include <sstream>

#include <date/date.h>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace oledqc {
namespace {

constexpr const char* stored_time_format = "%FT%TZ";

std::string utc_at(date::sys_seconds moment) { return date::format(stored_time_format, moment); }

std::optional<date::sys_seconds> find_moment(const std::string& utc) {
  std::istringstream stream(utc);
  date::sys_seconds moment;
  date::from_stream(stream, stored_time_format, moment);
  // Stored times are compared as text, so a looser spelling such as 2026-3-1 is refused too.
  return !stream.fail() && utc_at(moment) == utc ? std::optional(moment) : std::nullopt;
}

date::sys_seconds parse_moment(const std::string& utc) {
  if (const auto moment = find_moment(utc)) return *moment;
  throw InputError(Message("not_a_time", in_quotes(utc)));
}

/// The C library is asked, because it honours both the TZ variable and the system's zone.
std::chrono::seconds local_offset_at(date::sys_seconds moment) {
  const std::time_t seconds = moment.time_since_epoch().count();
  std::tm local{};
  tzset();
  localtime_r(&seconds, &local);
  return std::chrono::seconds(local.tm_gmtoff);
}

}  // namespace

std::string utc_now() { return utc_days_ago(0); }

std::int64_t nanoseconds_now() {
  constexpr std::int64_t latest = 9'000'000'000'000'000'000;
  return std::clamp<std::int64_t>(std::chrono::nanoseconds(std::chrono::system_clock::now().time_since_epoch()).count(),
                                  0, latest);
}

std::string utc_days_ago(int days) {
  return utc_at(date::floor<std::chrono::seconds>(std::chrono::system_clock::now()) - date::days(days));
}

std::string utc_after(const std::string& utc, double seconds) {
  return utc_at(parse_moment(utc) + std::chrono::seconds(std::llround(seconds)));
}

std::int64_t seconds_since_1970(const std::string& utc) { return parse_moment(utc).time_since_epoch().count(); }

double seconds_between(const std::string& earlier, const std::string& later) {
  return static_cast<double>(seconds_since_1970(later) - seconds_since_1970(earlier));
}

std::string local_time(const std::string& utc) {
  if (utc.empty()) return utc;
  const date::sys_seconds moment = parse_moment(utc);
  const std::chrono::seconds offset = local_offset_at(moment);
  std::ostringstream shown;
  date::to_stream(shown, "%F %T %Ez", date::local_seconds(moment.time_since_epoch() + offset), nullptr, &offset);
  return shown.str();
}

std::string local_day(const std::string& utc) {
  const std::string time = local_time(utc);
  return time.substr(0, time.find(' '));
}

void Period::check() const {
  if (checked_day(from) > checked_day(to) && !to.empty()) throw InputError(Message("period_is_reversed"));
}

std::string checked_day(const std::string& text) {
  if (text.empty() || find_moment(text + "T00:00:00Z")) return text;
  throw InputError(Message("not_a_day", in_quotes(text)));
}

}  // namespace oledqc
