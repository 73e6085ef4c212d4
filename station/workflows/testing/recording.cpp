#include "station/workflows/testing/recording.hpp"

#include <thread>

#include <spdlog/spdlog.h>

#include "patterns/evidence.hpp"
#include "patterns/images/image_file.hpp"
#include "station/workflows/version.hpp"

namespace oledqc {
namespace {

template <class Pictures>
Evidence evidence_of(const Database& db, std::int64_t run_id, const Pictures& pictures, const Judgement& judgement,
                     RunResult& result) {
  if (result.verdict == Verdict::pass && marks_to_show(judgement, result.defects).empty()) return {};
  const std::string folder = evidence_folder(run_id);
  try {
    return {folder, save_evidence(evidence_root(db) / folder, pictures, judgement, result.defects)};
  } catch (const InputError& error) {
    result.reason = clauses({result.reason, Message("evidence_not_kept", error.message())});
    return {.jpeg = encode_jpeg(annotated_picture(pictures, judgement, result.defects))};
  }
}

void keep_trying(const std::function<void()>& write, const UnsavedListener& listener,
                 const std::function<Message(const Message&)>& notice_for) {
  constexpr Duration pause = 250ms;
  for (bool is_first_try = true;; is_first_try = false) {
    try {
      write();
      return;
    } catch (const BenchError& error) {
      const Message notice = notice_for(error.message());
      if (is_first_try) spdlog::warn("{}", notice);
      if (!listener || !listener(notice, dynamic_cast<const DatabaseBusy*>(&error) != nullptr)) throw;
    }
    std::this_thread::sleep_for(pause);
  }
}

}  // namespace

RunStart start_on(const BenchConfig& bench, const TestSetup& setup, const Camera* camera, const std::string& serial,
                  const Signature& started) {
  const CameraTraits traits = camera != nullptr ? camera->traits() : CameraTraits{};
  const std::string camera_line =
      traits.settings.empty() ? "" : fmt::format("\n# The camera is {}: {}\n", traits.identity, traits.settings);
  return {.serial = checked_label(serial, "serial"),
          .started = started,
          .program_version = program_version(),
          .bench = bench.name,
          .bench_text = bench.text + camera_line,
          .interface = setup.interface,
          .supply = setup.supply,
          .calibration_id = setup.calibration ? std::optional(setup.calibration->id) : std::nullopt,
          .socket = bench.socket};
}

Evidence keep_evidence(const Database& db, std::int64_t run_id, const Capture& capture, const Judgement& judgement,
                       RunResult& result) {
  return evidence_of(db, run_id, capture, judgement, result);
}

Evidence keep_evidence(const Database& db, std::int64_t run_id, const Photograph& photo, const Judgement& judgement,
                       RunResult& result) {
  return evidence_of(db, run_id, photo, judgement, result);
}

void write_patiently(const std::string& serial, const UnsavedListener& listener, const std::function<void()>& write) {
  keep_trying(write, listener,
              [&](const Message& cause) { return Message("result_not_saved_yet", in_quotes(serial), cause); });
}

void write_finding_patiently(const std::string& serial, const UnsavedListener& listener,
                             const std::function<void()>& write) {
  try {
    keep_trying(write, listener,
                [&](const Message& cause) { return Message("finding_not_saved_yet", in_quotes(serial), cause); });
  } catch (const BenchError& error) {
    throw BenchError(Message("finding_lost", in_quotes(serial), error.message()));
  }
}

RecordedRun save_result(Database& db, RunUnderWay& run, const std::string& serial, RunResult result,
                        const std::function<Evidence(RunResult&)>& save_evidence, const UnsavedListener& listener) {
  const bool is_kept = run.keep(result);
  const Evidence evidence = save_evidence(result);
  try {
    write_patiently(serial, listener, [&] { run.finish(result, evidence); });
  } catch (const BenchError& error) {
    throw BenchError(is_kept ? Message("result_kept_aside", in_quotes(serial), error.message())
                             : Message("result_lost", in_quotes(serial), name_of(result.verdict), error.message()));
  }
  return as_recorded(db, run.id(), serial, result, evidence);
}

RecordedRun as_recorded(const Database& db, std::int64_t run_id, const std::string& serial, const RunResult& result,
                        const Evidence& evidence) {
  return {.id = run_id,
          .serial = serial,
          .result = result,
          .evidence = evidence.folder.empty() ? "" : evidence_root(db) / evidence.folder,
          .has_picture = !evidence.jpeg.empty(),
          .recorded_at = std::chrono::system_clock::now().time_since_epoch()};
}

}  // namespace oledqc
