#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "bench/benchmarks.hpp"
#include "fixtures/sim/conditions.hpp"
#include "patterns/images/image_file.hpp"
#include "patterns/photometry/statistics.hpp"
#include "patterns/sequence.hpp"
#include "spec/product/catalogue.hpp"
#include "support/process.hpp"
#include "support/trial_bench.hpp"

namespace oledqc {
namespace {

constexpr int rounds = 9;
constexpr int folders = 5;
constexpr int many_folders = 40;

/// The station's four frames, and three regular ones such as other benches show.
Capture seven_large_frames(std::uint64_t seed, sim::Condition condition = sim::Condition::box,
                           const std::string& fault = "") {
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
  const sim::Optics optics = sim::under_condition({.scale = 15, .picture = {2448, 2048}}, condition, seed);
  sim::Imager imager(optics, glass, seed);
  sim::ModuleBuild build = sim::good_module(capture.product, seed);
  if (!fault.empty() && fault != "mirrored") sim::inject_fault(build, fault, seed);
  for (const Pattern& pattern : patterns) {
    cv::Mat1f light;
    to_mat(pattern.bitmap).convertTo(light, CV_32F, 0.33 / 255);
    if (fault == "mirrored") cv::flip(light, light, 1);
    const cv::Mat image = imager.picture_of(cv::Mat1f(light.mul(build.efficiency)), 1);
    capture.frames.push_back(
        {pattern.name, pattern.bitmap, Picture(image, optics.srgb ? Encoding::srgb : Encoding::linear)});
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
    for (const std::string& text : split(finished.out, '\n')) {
      const auto line = nlohmann::json::parse(text);
      if (line["verdict"] != "pass") throw std::runtime_error(command[3] + " fails a good module: " + finished.out);
      analysis_ms.push_back(line["analysis_ms"]);
    }
    process_ms.push_back(static_cast<float>(finished.wall_ms));
    peak_mib.push_back(std::stof(split(finished.err, '\n').back()) / 1024);
  }

  void print(const char* name) const {
    fmt::print("| {} | {:.1f} | {:.0f} | {:.0f} |\n", name, median(analysis_ms), median(process_ms), median(peak_mib));
  }
};

/// A mirrored picture is the slowest, since the judge tries every start before it believes that.
bool is_quick_under_every_condition() {
  constexpr double most_ms = 100;
  constexpr int repeats = 5;
  fmt::print("| analysis, ms | good | half dead | mirrored |\n|---|--:|--:|--:|\n");
  float slowest = 0;
  for (int i = 0; i < sim::condition_count; ++i) {
    const auto condition = static_cast<sim::Condition>(i);
    fmt::print("| {} |", name_of(condition));
    for (const char* fault : {"", "half_dead", "mirrored"}) {
      const Capture capture = seven_large_frames(1, condition, fault);
      std::vector<float> times(repeats);
      std::ranges::generate(times, [&] { return static_cast<float>(judge(capture).analysis_ms); });
      fmt::print(" {:.1f} |", median(times));
      slowest = std::max(slowest, median(times));
    }
    fmt::print("\n");
  }
  return slowest <= most_ms;
}

float share_with_kept_geometry() {
  const std::optional<Grid> earlier = judge(seven_large_frames(1)).grid;
  const Capture capture = seven_large_frames(2);
  std::vector<float> ratios(many_folders);
  std::ranges::generate(
      ratios, [&] { return static_cast<float>(judge(capture, earlier).analysis_ms / judge(capture).analysis_ms); });
  return median(ratios);
}

}  // namespace

bool bench_speed() {
  const Scratch scratch;
  Arguments five{"judge", "--json"};
  for (int seed = 1; seed <= folders; ++seed)
    save_capture(five.emplace_back(scratch / std::to_string(seed)), seven_large_frames(seed));
  const auto with = [&](Arguments program) {
    program.insert(program.end(), five.begin(), five.end());
    return program;
  };
  const auto script = reference_data("baseline.py");
  Timings ours;
  Timings alone;
  Timings baseline;
  for (int round = 0; round < rounds; ++round) {
    ours.run(with({program_path()}));
    alone.run({program_path(), "judge", "--json", five.back()});
    if (script) baseline.run(with({"/usr/bin/python3", *script}));
  }
  Timings many;
  Arguments command{program_path(), "judge", "--json"};
  command.insert(command.end(), many_folders, five.back());
  many.run(command);

  fmt::print(
      "Folders of seven simulated PNG frames of 2448x2048, at 15 camera pixels per pixel; medians of {} runs\n\n",
      rounds);
  fmt::print("| | analysis, ms | process, ms | peak memory, MiB |\n|---|--:|--:|--:|\n");
  ours.print("oledqc judge, five folders");
  alone.print("one folder");
  many.print(fmt::format("{} folders", many_folders).c_str());
  if (script) baseline.print("the OpenCV-Python baseline, five folders");
  fmt::print("\nWith the last module's geometry, analysis takes {:.2f} of that time.\n\n", share_with_kept_geometry());
  const bool is_met = is_quick_under_every_condition() && median(many.peak_mib) < 200;
  if (!script) return is_met;
  const float analysis_ratio = median(baseline.analysis_ms) / median(ours.analysis_ms);
  const float process_ratio = median(baseline.process_ms) / median(ours.process_ms);
  fmt::print("\nAgainst the baseline: analysis {:.1f} times as fast (target 25), process {:.1f} (target 4).\n\n",
             analysis_ratio, process_ratio);
  return is_met && analysis_ratio >= 25 && process_ratio >= 4;
}

}  // namespace oledqc
