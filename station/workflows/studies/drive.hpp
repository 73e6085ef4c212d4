#pragma once

#include "spec/studies/exposure.hpp"
#include "station/workflows/bench/chosen_bench.hpp"

namespace oledqc {

class Database;

struct DriveRequest {
  std::string serial;
  std::string by;
  std::optional<double> hours;  ///< So many more. Absent: what the test, or a drive that broke off, still lacks.

  /// Asked after a fault or a stop. If true, the records are left as a crash leaves them, for the console to go on.
  std::function<bool()> will_resume = [] { return false; };
};

/// The exposure to be reached, in seconds. Throws InputError if the module cannot be driven.
double drive_target(const StudyRecord& record, const DriveRequest& request);

/// Shows a powered test's pattern on the seated module, and records the time every ten minutes.
/// In a lifetime test it also takes a reading every day. Throws InputError and BenchError.
ModuleExposure drive_module(Database& db, ChosenBench& chosen, const Study& study, const DriveRequest& request);

}  // namespace oledqc
