#include "station/workflows/testing/testing_session.hpp"

#include <fmt/format.h>
#include <spdlog/spdlog.h>

#include "db/calibrations.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "patterns/calibrate.hpp"
#include "spec/cosmetic/review.hpp"
#include "base/timestamp.hpp"
#include "station/workflows/lots/lots.hpp"
#include "station/workflows/studies/reference_checks.hpp"
#include "station/sequence/conclusion.hpp"

namespace oledqc {

Scan parse_scan(std::string line) {
  std::vector<std::string> codes;
  for (std::size_t at = 0; (at = line.rfind(" +")) != std::string::npos; line.resize(at)) {
    codes.emplace(codes.begin(), trimmed(line.substr(at + 2)));
  }
  return {checked_label(line, "serial"), codes};
}

void check_same_world(const Lot& lot, const BenchConfig& bench) {
  if (lot.simulated == bench.simulated) return;
  throw InputError(fmt::format(
      lot.simulated ? fmt::runtime("the lot {} is simulated, and takes no real results; use --bench sim")
                    : fmt::runtime("the lot {} is real, and takes no simulated results; open one with --simulated"),
      in_quotes(lot.name)));
}

Inspection::Inspection(Database& db, Lot lot, Bench& bench, TestSetup setup, std::string operator_name)
    : db_(db),
      lot_(std::move(lot)),
      bench_(bench),
      setup_(calibrated(db, bench, std::move(setup))),
      operator_(std::move(operator_name)) {
  check_same_world(lot_, bench.config());
}

RecordedRun Inspection::test(const std::string& serial, const std::vector<std::string>& by_eye) {
  parse_entries(by_eye, setup_.product);
  const RunStart start = start_on(bench_, setup_, serial, {operator_, utc_now()});
  const std::string lock =
      lock_reason(db_, bench_.config(), lot_.product_id, setup_.calibration ? setup_.calibration->made.at : "");
  if (!lock.empty()) throw BenchError(lock);
  refuse_reference_module(db_, lot_, start.serial);
  const std::string failed_earlier = earlier_failure(db_, lot_, start.serial);
  RunUnderWay under_way(db_, lot_, start);
  const Observations seen = observe_module(bench_, setup_);
  RecordedRun run = finish_run(db_, under_way, start.serial, seen, conclude(seen, bench_, setup_, by_eye));
  run.failed_earlier = failed_earlier;
  const RunResult& result = run.result;
  spdlog::info("{}run {}, lot {}, serial {}: {} {}", lot_.simulated ? "SIMULATED " : "", run.id, in_quotes(lot_.name),
               in_quotes(start.serial), name_of(result.verdict),
               result.defects.empty() ? result.reason : describe(result.defects.front()));
  return run;
}

LotTally Inspection::standing() { return tally(lot_, load_runs(db_, lot_, Detail::verdicts)); }

Calibration calibrate_bench(Database& db, Bench& bench, TestSetup setup, std::optional<Luminance> reference,
                            const std::string& by) {
  setup.calibrates = true;
  const Picture dark = take_unlit_picture(bench, setup);
  const Observations seen = observe_module(bench, setup);
  const RunResult result = conclude(seen, bench, setup);
  if (result.verdict == Verdict::error) throw BenchError(result.reason);
  if (result.verdict == Verdict::fail) {
    throw BenchError(fmt::format("the reference module fails ({}); seat a good one", describe(result.defects.front())));
  }
  if (!reference) reference = seen.colour.value().luminance;
  Calibration calibration = calibrate_camera(seen.capture, dark, *reference);
  calibration.bench = bench.config().name;
  calibration.camera = camera_settings(bench, setup);
  calibration.made = {by, utc_now()};
  calibration.id = add_calibration(db, calibration, bench.config().simulated);
  spdlog::info("calibration {} of bench {}, at {}", calibration.id, in_quotes(calibration.bench), to_text(*reference));
  return calibration;
}

}  // namespace oledqc
