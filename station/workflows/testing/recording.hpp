#pragma once

#include "db/runs.hpp"
#include "patterns/photo/photograph.hpp"
#include "station/sequence/test_sequence.hpp"

// What a lot's runs and a study's have in common.
namespace oledqc {

struct RecordedRun {
  std::int64_t id = 0;
  std::string serial;
  RunResult result;
  std::filesystem::path evidence;  ///< Empty if there is none.
  int fixture_round_trips = 0;
  bool has_picture = false;
  Duration recorded_at{};      ///< Since 1970.
  std::string failed_earlier;  ///< Why a pass does not make it a good module; empty if it does.
};

/// What a calibration holds for. A dark frame holds for one exposure and one way up only, and the camera's
/// response for one product's colour.
std::string camera_settings(Bench& bench, const TestSetup& setup);

/// With the bench's latest calibration, if it has one.
TestSetup calibrated(Database& db, Bench& bench, TestSetup setup);

RunStart start_on(Bench& bench, const TestSetup& setup, const std::string& serial, const Signature& started);

/// Keeps the evidence, and then the result, which is on disk on return.
RecordedRun finish_run(Database& db, RunUnderWay& run, const std::string& serial, const Observations& seen,
                       RunResult result);

/// Does the same for a run whose evidence is one photograph.
RecordedRun finish_run(Database& db, RunUnderWay& run, const std::string& serial, const Photograph& photo,
                       const Judgement& judgement, RunResult result);

}  // namespace oledqc
