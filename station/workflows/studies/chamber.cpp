#include "station/workflows/studies/chamber.hpp"

#include <cmath>

#include <fmt/format.h>

#include "db/studies.hpp"
#include "base/timestamp.hpp"

namespace oledqc {

std::vector<std::string> move_modules(Database& db, const Study& study, const ChamberMove& move) {
  if (study.kind != StudyKind::reliability)
    throw InputError("only a reliability test has a chamber; check the study's name");
  if (move.what == StudyEventKind::racked && !study.test().powered)
    throw InputError("this test is without power; load the modules without a rack");
  std::vector<std::string> moved;
  db.write([&] {
    const StudyRecord record = load_record(db, study);
    for (const StudyModule& module : move.serial.empty() ? study.modules : std::vector{study.module(move.serial)}) {
      const ModuleExposure own = exposure_of(record, module.serial);
      if (move.what == StudyEventKind::unloaded ? !own.in_chamber : own.standing != ExposureStage::waiting) continue;
      if (db.run_locks().is_held_elsewhere(drive_lock(study, module.serial)))
        throw InputError(fmt::format("{} has power; stop driving it first", in_quotes(module.serial)));
      add_event(db, study, {move.what, {move.by, record.now()}, module.serial});
      moved.push_back(module.serial);
    }
  });
  if (!moved.empty()) return moved;
  throw InputError(move.what == StudyEventKind::unloaded
                       ? "no such module is in the chamber"
                       : "no such module awaits exposure; its first reading comes before that");
}

double checked_hours(double hours) {
  if (!Limits<double>{0.001, 100'000}.hold(hours)) throw InputError("the hours must be from 0.001 to 100000");
  return std::round(hours * 3600);
}

void skip_time(Database& db, const Study& study, double hours, const std::string& by) {
  if (!study.simulated) throw InputError("only a simulated study can skip time");
  const double seconds = checked_hours(hours);
  add_event(db, study, {StudyEventKind::waited, {by, utc_after(load_record(db, study).now(), seconds)}, "", "", seconds});
}

std::int64_t drive_lock(const Study& study, const std::string& serial) {
  constexpr std::int64_t beyond_runs = std::int64_t{1} << 50U;
  return beyond_runs + study.id * 1000 + (&study.module(serial) - study.modules.data());
}

}  // namespace oledqc
