#pragma once

#include "spec/studies/exposure.hpp"
#include "station/workflows/actor.hpp"
#include "station/workflows/bench/bench_access.hpp"

namespace oledqc {

class Database;

struct DriveRequest {
  Study study;
  std::string serial;
  /// The drive lasts so many hours more. Without them it makes up what the test, or a drive that broke off, still
  /// lacks.
  std::optional<double> hours;
  /// It is asked after a fault or a stop. If it is true, the records are left as a crash leaves them, for the console
  /// to go on.
  std::function<bool()> will_resume = [] { return false; };
};

/// Throws InputError if the module cannot be driven.
void check_drive(Database& db, const Actor& actor, const DriveRequest& request);

/// Shows a powered test's pattern on the seated module, and records the time every ten minutes.
/// In a lifetime test it also takes a reading every day. Throws InputError and BenchError.
ModuleExposure drive_module(Database& db, const Actor& actor, const BenchAccess& access, const DriveRequest& request);

/// Finds the drive that the last program on this bench did not finish, and who began it.
std::optional<std::pair<Actor, DriveRequest>> drive_to_resume(Database& db, const BenchConfig& bench);

}  // namespace oledqc
