#pragma once

#include "db/database.hpp"
#include "spec/studies/exposure.hpp"

// What happens to a study's modules away from the bench. Each call throws InputError, and then changes nothing.
namespace oledqc {

struct ChamberMove {
  StudyEventKind what = StudyEventKind::loaded;  ///< Or `racked` or `unloaded`.
  std::string serial;                  ///< Empty moves each module that it applies to.
  std::string by;
};

/// Returns the serials.
std::vector<std::string> move_modules(Database& db, const Study& study, const ChamberMove& move);

/// Moves a simulated study's calendar on.
void skip_time(Database& db, const Study& study, double hours, const std::string& by);

/// In whole seconds.
double checked_hours(double hours);

/// The byte of the records' lock file that a process holds while it drives this module.
std::int64_t drive_lock(const Study& study, const std::string& serial);

}  // namespace oledqc
