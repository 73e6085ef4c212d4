#include "base/timestamp.hpp"

#include <array>
#include <cmath>
#include <ctime>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace oledqc {
namespace {

constexpr const char* stored_time_form = "%Y-%m-%dT%H:%M:%SZ";

std::string utc_at(std::time_t moment) {
  std::tm parts{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), stored_time_form, gmtime_r(&moment, &parts));
  return text.data();
}

}  // namespace

std::string utc_now() { return utc_days_ago(0); }

std::string utc_days_ago(int days) { return utc_at(std::time(nullptr) - std::time_t{days} * 24 * 60 * 60); }

std::string utc_after(const std::string& utc, double seconds) {
  return utc_at(seconds_since_1970(utc) + std::llround(seconds));
}

std::int64_t seconds_since_1970(const std::string& utc) {
  std::tm parts{};
  return strptime(utc.c_str(), stored_time_form, &parts) == nullptr ? 0 : timegm(&parts);
}

double seconds_between(const std::string& earlier, const std::string& later) {
  return static_cast<double>(seconds_since_1970(later) - seconds_since_1970(earlier));
}

std::string local_time(const std::string& utc) {
  const std::time_t moment = seconds_since_1970(utc);
  if (moment == 0) return utc;
  std::tm parts{};
  std::array<char, 40> text{};
  tzset();
  std::strftime(text.data(), text.size(), "%Y-%m-%d %H:%M:%S %z", localtime_r(&moment, &parts));
  std::string shown = text.data();
  return shown.insert(shown.size() - 2, ":");
}

std::string checked_day(const std::string& text) {
  const std::string midnight = text + "T00:00:00Z";
  if (text.empty() || utc_after(midnight, 0) == midnight) return text;
  throw InputError(in_quotes(text) + " is no day; write it like 2026-03-01");
}

}  // namespace oledqc
