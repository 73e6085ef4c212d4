#pragma once

#include <filesystem>

#include "spec/standing.hpp"

namespace oledqc {

/// A run as it has just been written.
struct RecordedRun {
  std::int64_t id = 0;  ///< It is 0 if the test could not begin, and nothing was recorded.
  std::string serial;
  RunResult result;
  std::filesystem::path evidence;  ///< It is empty if there is none.
  int fixture_round_trips = 0;
  bool has_picture = false;
  Duration recorded_at{};  ///< This counts from 1970.
};

/// What came of testing one module for a lot, or of answering its checklist.
struct TestOutcome {
  RecordedRun run;
  std::optional<TestedModule> module;  ///< It gives the module's standing, unless nothing was recorded.
  bool was_stopped = false;
  std::optional<int> socket;  ///< It is empty unless a bench has just tested the module.
};

}  // namespace oledqc
