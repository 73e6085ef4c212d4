#include "support/large_lot.hpp"

#include <opencv2/imgproc.hpp>

#include "base/timestamp.hpp"
#include "patterns/images/image_file.hpp"
#include "spec/product/catalogue.hpp"
#include "station/workflows/lots/lots.hpp"
#include "station/workflows/version.hpp"
#include "support/trial_bench.hpp"

namespace oledqc {
namespace {

/// Noise keeps the JPEG about as large as a marked picture, and differs for each seed.
std::string noisy_jpeg(int seed) {
  cv::Mat picture(300, 900, CV_8UC3);
  cv::RNG(seed).fill(picture, cv::RNG::NORMAL, 128, 12);
  return encode_jpeg(picture);
}

}  // namespace

const Run& typical_run() {
  static const Run run = [] {
    TrialBench bench;
    Run tested{.start = {.serial = "S",
                         .started = {"bench", utc_now()},
                         .program_version = program_version(),
                         .bench = bench.rig.bench().config().name,
                         .bench_text = bench.rig.bench().config().text,
                         .interface = bench.setup.interface,
                         .supply = bench.setup.supply},
               .result = bench.test(bench.good())};
    tested.result->awaiting.clear();
    return tested;
  }();
  return run;
}

RunResult scattered(RunResult result, double share_of_year, std::mt19937& random) {
  std::normal_distribution<double> spread(1, 0.04);
  for (Measurement& reading : result.measurements)
    reading.value *= spread(random) + (reading.name == "icc" ? 0.06 * share_of_year : 0);
  constexpr unsigned modules_per_defective = 250;
  if (random() % modules_per_defective != 0) return result;
  const int row = static_cast<int>(random() % 16);
  const int column = static_cast<int>(std::min(random() % 96, random() % 96));
  const std::array<Defect, 5> defects{{{.code = codes::darker_pixel, .row = row, .column = column},
                                       {.code = codes::darker_pixel, .row = row, .column = column},
                                       {.code = codes::pixel_short, .row = row, .column = column},
                                       {.code = codes::missing_line, .column = column},
                                       {.code = codes::wrong_display}}};
  result.verdict = Verdict::fail;
  result.defects = {defects.at(random() % defects.size())};
  return result;
}

Lot add_large_lot(Database& db, const std::string& name, int size, Purpose purpose) {
  constexpr int untested = 10;
  constexpr double takt_seconds = 3;
  const LotRequest request{.name = name,
                           .product = load_product(small_product),
                           .size = size,
                           .simulated = true,
                           .is_production = purpose == Purpose::production};
  Lot lot = start_lot(db, {.name = "bench"}, request).lot;
  std::mt19937 random(1);
  const std::string began = utc_days_ago(3);
  db.write([&] {
    for (int number = 1; number <= size - untested; ++number) {
      Run run = typical_run();
      run.start.serial = fmt::format("{}-{:08}", name, number);
      run.start.started.at = utc_after(began, number * takt_seconds);
      run.result = scattered(*run.result, 0, random);
      if (number % 10 == 0) run.result->marks = {{.code = codes::spot, .size = {.diameter = 0.08, .number = 1}}};
      add_finished_run(db, lot, run, {.jpeg = run.result->defects.empty() ? "" : noisy_jpeg(number)});
    }
  });
  return lot;
}

}  // namespace oledqc
