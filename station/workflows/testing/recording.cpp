#include "station/workflows/testing/recording.hpp"

#include <fmt/format.h>

#include "db/calibrations.hpp"
#include "patterns/evidence.hpp"
#include "patterns/images/image_file.hpp"
#include "station/workflows/version.hpp"

namespace oledqc {
namespace {

/// A verdict must not be lost for want of its pictures, so a failure here is only noted.
template <class Pictures>
Evidence keep_evidence(const Database& db, std::int64_t run_id, const Pictures& pictures, const Judgement& judgement,
                       RunResult& result) {
  if (result.verdict == Verdict::pass && marks_to_show(judgement).empty()) return {};
  const std::string folder = evidence_folder(run_id);
  try {
    return {folder, save_evidence(evidence_root(db) / folder, pictures, judgement, result.defects)};
  } catch (const InputError& error) {
    result.reason += fmt::format("{}the evidence was not kept: {}", result.reason.empty() ? "" : "; ", error.what());
    return {.jpeg = encode_jpeg(annotated_picture(pictures, judgement, result.defects))};
  }
}

std::string settings_of_any_product(Bench& bench, const TestSetup& setup) {
  const CameraConfig& camera = bench.config().camera;
  return fmt::format("{}, {:.1f} ms{}, {}, turned {}{}", bench.camera().traits().identity,
                     to_ms(long_exposure(bench, setup)),
                     camera.exposing == Exposing::short_frames ? " in short frames" : "",
                     bench.camera().traits().srgb ? "srgb" : "linear", 90 * camera.quarter_turns,
                     camera.mirror ? " and mirrored" : "");
}

RecordedRun finish_with(Database& db, RunUnderWay& run, const std::string& serial, const RunResult& result,
                        const Evidence& evidence) {
  run.finish(result, evidence);
  return {.id = run.id(),
          .serial = serial,
          .result = result,
          .evidence = evidence.folder.empty() ? "" : evidence_root(db) / evidence.folder,
          .has_picture = !evidence.jpeg.empty(),
          .recorded_at = std::chrono::system_clock::now().time_since_epoch()};
}

}  // namespace

std::string camera_settings(Bench& bench, const TestSetup& setup) {
  return fmt::format("{}, for {}", settings_of_any_product(bench, setup), setup.product.id);
}

TestSetup calibrated(Database& db, Bench& bench, TestSetup setup) {
  const BenchConfig& config = bench.config();
  setup.calibration = find_calibration(db, config.name, camera_settings(bench, setup), config.simulated);
  // One that names no product holds until its product gets its own. A webcam's does not, since it was made under
  // whatever brightness and contrast another program had left.
  if (!setup.calibration && config.camera.driver != CameraDriver::v4l2)
    setup.calibration = find_calibration(db, config.name, settings_of_any_product(bench, setup), config.simulated);
  if (!setup.calibration && !last_calibrated_at(db, config.name, config.simulated).empty())
    setup.calibration_note =
        "this bench's calibration is for another product or camera setting; calibrate it for this one";
  if (!setup.calibration) return setup;
  setup.calibration_dark = Picture(decode_image(setup.calibration->dark_png, "of the calibration"),
                                   bench.camera().traits().srgb ? Encoding::srgb : Encoding::linear);
  return setup;
}

RunStart start_on(Bench& bench, const TestSetup& setup, const std::string& serial, const Signature& started) {
  const CameraTraits camera = bench.camera().traits();
  return {.serial = checked_label(serial, "serial"),
          .started = started,
          .program_version = program_version(),
          .bench = bench.config().name,
          .bench_text = bench.config().text + (camera.settings.empty() ? ""
                                                                       : fmt::format("\n# The camera is {}: {}\n",
                                                                                     camera.identity, camera.settings)),
          .interface = setup.interface,
          .supply = setup.supply,
          .calibration_id = setup.calibration ? std::optional(setup.calibration->id) : std::nullopt};
}

RecordedRun finish_run(Database& db, RunUnderWay& run, const std::string& serial, const Observations& seen,
                       RunResult result) {
  const Evidence evidence =
      seen.judgement ? keep_evidence(db, run.id(), seen.capture, *seen.judgement, result) : Evidence{};
  RecordedRun recorded = finish_with(db, run, serial, result, evidence);
  recorded.fixture_round_trips = seen.fixture_round_trips;
  return recorded;
}

RecordedRun finish_run(Database& db, RunUnderWay& run, const std::string& serial, const Photograph& photo,
                       const Judgement& judgement, RunResult result) {
  const Evidence evidence = keep_evidence(db, run.id(), photo, judgement, result);
  return finish_with(db, run, serial, result, evidence);
}

}  // namespace oledqc
