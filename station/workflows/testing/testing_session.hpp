#pragma once

#include "station/workflows/testing/recording.hpp"

namespace oledqc {

struct Scan {
  std::string serial;
  std::vector<std::string> by_eye;
};

/// "A123 +ok", "A123 +scratch +spot:0.2": a serial, and the inspector's answer to the checklist. Throws InputError.
Scan parse_scan(std::string line);

/// Throws InputError unless both are simulated or both are real.
void check_same_world(const Lot& lot, const BenchConfig& bench);

/// Tests modules of one lot on one bench, and keeps the records.
class Inspection {
 public:
  /// Takes the bench's latest calibration, if it has one.
  Inspection(Database& db, Lot lot, Bench& bench, TestSetup setup, std::string operator_name);

  /// The run is on disk before the module gets power, and its verdict before this returns.
  /// Throws InputError, with nothing changed, for a bad serial or code or a lot that takes no module,
  /// and BenchError if the bench is locked.
  RecordedRun test(const std::string& serial, const std::vector<std::string>& by_eye);

  LotTally standing();

 private:
  Database& db_;
  Lot lot_;
  Bench& bench_;
  TestSetup setup_;
  std::string operator_;
};

/// Calibrates the bench's camera on the seated module, and stores the result.
/// Without `reference` the bench must have a colorimeter, which then gives the module's luminance.
Calibration calibrate_bench(Database& db, Bench& bench, TestSetup setup, std::optional<Luminance> reference,
                            const std::string& by);

}  // namespace oledqc
