#include "base/timestamp.hpp"

#include <cstdlib>

#include "support/catch.hpp"

namespace oledqc {
namespace {

std::string local_time_in(const char* zone, const std::string& utc) {
  const char* set = std::getenv("TZ");
  const std::optional<std::string> before = set != nullptr ? std::optional<std::string>(set) : std::nullopt;
  setenv("TZ", zone, 1);
  std::string shown = local_time(utc);
  if (before) {
    setenv("TZ", before->c_str(), 1);
  } else {
    unsetenv("TZ");
  }
  return shown;
}

}  // namespace

TEST_CASE("stored times are counted by the calendar") {
  CHECK(seconds_since_1970("1970-01-01T00:00:00Z") == 0);
  CHECK(seconds_since_1970("2038-01-19T03:14:08Z") == 2'147'483'648);
  CHECK(utc_after("2028-02-28T23:59:59Z", 0.6) == "2028-02-29T00:00:00Z");
  CHECK(utc_after("2300-01-01T00:00:00Z", -1) == "2299-12-31T23:59:59Z");
  CHECK(seconds_between("2026-02-28T00:00:00Z", "2026-03-01T00:00:00Z") == 86400);
  const std::string earlier = utc_days_ago(2);
  CHECK(seconds_between(earlier, utc_now()) == Approx(2 * 86400).margin(600));
}

TEST_CASE("a bad time is refused by name, and never becomes 1970") {
  const std::string text = GENERATE("yesterday", "2026-02-30T00:00:00Z", "2026-13-01T00:00:00Z", "2026-03-01T25:00:00Z",
                                    "2026-3-1T08:15:00Z", "2026-03-01T08:15:00", "2026-03-01T08:15:00Z+");
  CHECK_THROWS_AS(seconds_since_1970(text), InputError);
  CHECK_THROWS_WITH(utc_after(text, 1), has(text));
  CHECK_THROWS_WITH(local_time(text), has(text));
  CHECK_THROWS_AS(seconds_between("", utc_now()), InputError);
}

TEST_CASE("local time shows its offset, and an empty time stays empty") {
  CHECK(local_time_in("CST-8", "2026-03-01T18:15:00Z") == "2026-03-02 02:15:00 +08:00");
  CHECK(local_time_in("NST3:30", "2026-03-01T08:15:00Z") == "2026-03-01 04:45:00 -03:30");
  CHECK(local_time_in("UTC0", "1970-01-01T00:00:00Z") == "1970-01-01 00:00:00 +00:00");
  CHECK(local_time("").empty());
}

TEST_CASE("a day must be in the calendar") {
  CHECK(checked_day("2028-02-29") == "2028-02-29");
  CHECK(checked_day("").empty());
  for (const std::string text : {"2026-02-29", "2026-02-30", "2026-3-1", "01/03/2026"})
    CHECK_THROWS_WITH(checked_day(text), "\"" + text + "\" is no day; write it like 2026-03-01");
}

}  // namespace oledqc
