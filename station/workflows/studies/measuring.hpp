#pragma once

#include "spec/studies/exposure.hpp"
#include "station/workflows/bench/chosen_bench.hpp"
#include "station/workflows/testing/recording.hpp"

namespace oledqc {

struct MeasureRequest {
  std::string serial;
  std::string by;
  std::vector<std::string> by_eye;
  std::optional<Verdict> call;  ///< The appraiser's own, in an agreement study.
  bool early = false;
};

struct StudyReading {
  RecordedRun run;

  /// `error` if the bench is at fault, a reference check that fails included. `fail` only for a module that is unfit
  /// for a reliability test, or has failed it.
  Verdict outcome = Verdict::pass;
  std::string remark;
};

/// Tests one module of a study, or of a reference pair, and keeps the records.
/// Throws InputError, with nothing changed, if that is not due.
StudyReading measure_in_study(Database& db, ChosenBench& chosen, const Study& study, MeasureRequest request);

/// On the simulated bench, seats the module as its state and its hours have left it, and returns what the simulated
/// inspector sees. Throws InputError unless bench and study are both real or both simulated, and the supply
/// is that of the earlier readings.
std::optional<std::string> seat_for_study(ChosenBench& chosen, const StudyRecord& record, const std::string& serial);

}  // namespace oledqc
