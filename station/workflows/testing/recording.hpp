#pragma once

#include "db/runs.hpp"
#include "patterns/photo/photograph.hpp"
#include "station/workflows/bench/chosen_bench.hpp"
#include "station/workflows/testing/test_outcome.hpp"

// How a result gets into the records, for a lot's runs and a study's alike. Only workflows use this.

namespace oledqc {

/// Describes a run on this bench. `camera` is null if the bench could not be opened.
RunStart start_on(const BenchConfig& bench, const TestSetup& setup, const Camera* camera, const std::string& serial,
                  const Signature& started);

/// Saves the pictures, unless there is nothing to see in them. A verdict must not be lost for want of its pictures,
/// so a failure here is only added to the result's reason.
Evidence keep_evidence(const Database& db, std::int64_t run_id, const Capture& capture, const Judgement& judgement,
                       RunResult& result);
Evidence keep_evidence(const Database& db, std::int64_t run_id, const Photograph& photo, const Judgement& judgement,
                       RunResult& result);

/// Calls `write` again and again while it throws BenchError, for as long as the listener asks for that.
void write_patiently(const std::string& serial, const UnsavedListener& listener, const std::function<void()>& write);

/// Does the same for the start of a run that has an inspector's finding. Until that is written the finding is nowhere
/// on disk, and the notice and the error say so.
void write_finding_patiently(const std::string& serial, const UnsavedListener& listener,
                             const std::function<void()>& write);

/// Writes a lot's run, and returns once it is on disk. It is first kept beside the database, from where the next
/// program takes it if this one gives up or is killed. Throws BenchError, which says what has become of the result.
RecordedRun save_result(Database& db, RunUnderWay& run, const std::string& serial, RunResult result,
                        const std::function<Evidence(RunResult&)>& save_evidence, const UnsavedListener& listener);

/// Describes a run that has just been written.
RecordedRun as_recorded(const Database& db, std::int64_t run_id, const std::string& serial, const RunResult& result,
                        const Evidence& evidence);

}  // namespace oledqc
