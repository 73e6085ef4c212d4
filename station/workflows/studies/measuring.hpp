#pragma once

#include "spec/studies/exposure.hpp"
#include "station/workflows/actor.hpp"
#include "station/workflows/bench/bench_access.hpp"
#include "station/workflows/testing/test_outcome.hpp"

namespace oledqc {

class ChosenBench;
class Database;

struct MeasureRequest {
  std::string serial;
  std::vector<std::string> by_eye;
  std::optional<Verdict> call;  ///< In an agreement study, this is the appraiser's own verdict.
  bool early = false;
};

/// Takes the call or the findings out of a serial that was scanned with them, like "P2+pass" or "P2 +crack".
/// Throws InputError if the scan's call is not the request's.
MeasureRequest with_scan_read(const Study& study, MeasureRequest request);

struct StudyReading {
  RecordedRun run;
  /// It is `error` if the bench is at fault, which includes a reference check that fails. It is `fail` only for a
  /// module that is unfit for a reliability test, or has failed it.
  Verdict outcome = Verdict::pass;
  Message remark;
  bool was_stopped = false;
};

/// Takes the readings of one study, or of one reference pair, on one bench.
class StudySession {
 public:
  /// It opens no device. Throws InputError if the bench does not suit the study's product.
  StudySession(Database& db, const BenchAccess& access, Study study);
  StudySession(const StudySession&) = delete;
  StudySession& operator=(const StudySession&) = delete;
  ~StudySession();

  /// Lists the modules that can be measured now, in order.
  std::vector<StudyStep> steps_due();

  /// Tests one module, and keeps the records. Throws InputError, with nothing changed, if that is not due.
  StudyReading measure(const Actor& actor, MeasureRequest request);

  /// On the simulated bench, seats the module as its state and its hours have left it, and returns what the simulated
  /// inspector sees. Throws InputError unless bench and study are both real or both simulated, and the supply
  /// is that of the earlier readings.
  std::optional<std::string> seat(const StudyRecord& record, const std::string& serial);
  ChosenBench& chosen_bench() { return *chosen_; }

 private:
  void weigh(StudyReading& reading);

  Database& db_;
  Study study_;
  std::unique_ptr<ChosenBench> chosen_;
};

}  // namespace oledqc
