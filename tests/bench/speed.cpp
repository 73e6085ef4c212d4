#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "bench/benchmarks.hpp"
#include "fixtures/sim/optics.hpp"
#include "patterns/images/image_file.hpp"
#include "patterns/photometry/statistics.hpp"
#include "patterns/sequence.hpp"
#include "spec/product/catalogue.hpp"
#include "support/process.hpp"
#include "support/trial_bench.hpp"

namespace oledqc {
namespace {

constexpr int rounds = 9;
constexpr int many_folders = 40;

/// The station's four frames, and three regular ones such as other benches show.
Capture seven_large_frames() {
  Capture capture{.product = load_product(large_product), .simulated = true};
  const Glass& glass = capture.product.glass;
  std::vector<Pattern> patterns = pattern_sequence(glass);
  for (const cv::Point step : {cv::Point(1, 0), cv::Point(0, 1), cv::Point(1, 1)}) {
    Bitmap stripes(glass.columns, glass.rows);
    for (int y = 0; y < glass.rows; ++y) {
      for (int x = 0; x < glass.columns; ++x) stripes.set(x, y, step.dot({x, y}) % 2 == 0);
    }
    patterns.push_back({fmt::format("stripes-{}{}", step.x, step.y), stripes});
  }
  sim::Imager imager({.scale = 15, .picture = {2448, 2048}}, glass, 1);
  for (const Pattern& pattern : patterns) {
    cv::Mat1f light;
    to_mat(pattern.bitmap).convertTo(light, CV_32F, 0.33 / 255);
    capture.frames.push_back({pattern.name, pattern.bitmap, Picture(imager.picture_of(light, 1), Encoding::linear)});
  }
  return capture;
}

struct Timings {
  std::vector<float> analysis_ms, process_ms, peak_mib;

  /// GNU time measures the memory, since a child of this large process would inherit its peak.
  void run(Arguments command) {
    command.insert(command.begin(), {"/usr/bin/time", "-f", "%M"});
    const Finished finished = Process(command).wait();
    if (finished.status != 0) throw std::runtime_error(command[3] + " failed: " + finished.out + finished.err);
    const auto line = nlohmann::json::parse(split(finished.out, '\n').back());
    if (line["verdict"] != "pass") throw std::runtime_error(command[3] + " fails a good module: " + finished.out);
    analysis_ms.push_back(line["analysis_ms"]);
    process_ms.push_back(static_cast<float>(finished.wall_ms));
    peak_mib.push_back(std::stof(split(finished.err, '\n').back()) / 1024);
  }

  void print(const char* name) const {
    fmt::print("| {} | {:.1f} | {:.0f} | {:.0f} |\n", name, median(analysis_ms), median(process_ms), median(peak_mib));
  }
};

float plain_pass_ms(const Capture& capture) {
  const Duration start = SystemClock().now();
  for (const Frame& frame : capture.frames) cv::sum(frame.picture.codes());
  return static_cast<float>(to_ms(SystemClock().now() - start));
}

}  // namespace

bool bench_speed() {
  const Scratch scratch;
  const std::string folder = scratch / "capture";
  const Capture capture = seven_large_frames();
  save_capture(folder, capture);
  const auto script = reference_data("baseline.py");

  Timings ours;
  Timings baseline;
  std::vector<float> plain;
  for (int round = 0; round < rounds; ++round) {
    ours.run({program_path(), "judge", folder, "--json"});
    if (script) baseline.run({"/usr/bin/python3", *script, "judge", folder, "--json"});
    plain.push_back(plain_pass_ms(capture));
  }
  Timings many;
  Arguments command{program_path(), "judge", "--json"};
  command.insert(command.end(), many_folders, folder);
  many.run(command);

  fmt::print("Seven simulated PNG frames of 2448x2048, at 15 camera pixels per pixel; medians of {} runs\n\n", rounds);
  fmt::print("| | analysis, ms | process, ms | peak memory, MiB |\n|---|--:|--:|--:|\n");
  ours.print("oledqc judge");
  many.print(fmt::format("the same, on {} folders", many_folders).c_str());
  if (script) baseline.print("the OpenCV-Python baseline");
  fmt::print("| one plain pass over the same bytes | {:.1f} | | |\n\n", median(plain));
  const bool small_enough = median(many.peak_mib) < 200;
  if (!script) return small_enough;
  const float analysis_ratio = median(baseline.analysis_ms) / median(ours.analysis_ms);
  const float process_ratio = median(baseline.process_ms) / median(ours.process_ms);
  fmt::print("Against the baseline: analysis {:.1f} times as fast (target 10), process {:.1f} (target 1.5).\n\n",
             analysis_ratio, process_ratio);
  return small_enough && analysis_ratio >= 10 && process_ratio >= 1.5;
}

}  // namespace oledqc
