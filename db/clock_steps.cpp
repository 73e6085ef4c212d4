#include "db/clock_steps.hpp"

#include "base/timestamp.hpp"
#include "db/audit.hpp"

namespace oledqc {
namespace {

/// A time server may move the clock by less than this, which nobody needs to hear of.
constexpr std::int64_t harmless_step_seconds = 5;
constexpr double warning_seconds = 3600;

/// Gives the time of the last record, if the clock is now behind it.
std::optional<std::string> time_gone_back_from(Database& db, const std::string& now) {
  const std::int64_t ahead =
      db.number("SELECT written_at AS n FROM local_progress").value_or(0) - seconds_since_1970(now);
  return ahead > harmless_step_seconds ? std::optional(utc_after(now, static_cast<double>(ahead))) : std::nullopt;
}

}  // namespace

void note_clock(Database& db) {
  const std::string now = utc_now();
  if (const auto before = time_gone_back_from(db, now))
    add_audit(db, {.action = Action::clock_set_back, .signature = {"oledqc", now}, .subject = *before});
  db.execute("UPDATE local_progress SET written_at = ?", seconds_since_1970(now));
}

Message warning_of_clock_step(Database& db) {
  std::string now;
  std::optional<std::string> before;
  db.read([&] {
    // The first reading fixes what this sees, so no record can be later than the time that is taken after it.
    Query step = db.query(
        "SELECT subject, done_at FROM audit CROSS JOIN ledger ON record = 'audit' AND record_id = id "
        "WHERE action = 'clock_set_back' AND origin IS NULL ORDER BY id DESC LIMIT 1");
    const bool has_stepped = step.next();
    now = utc_now();
    before = time_gone_back_from(db, now);
    // A clock that has passed that time again may have been set right.
    if (!before && has_stepped && now < step.text("subject") &&
        seconds_between(step.text("done_at"), now) < warning_seconds)
      before = step.text("subject");
  });
  return before ? Message("clock_went_back", local_time(now), local_time(*before)) : Message();
}

}  // namespace oledqc
