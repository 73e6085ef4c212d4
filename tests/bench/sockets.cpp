#include <fstream>
#include <future>

#include <fmt/format.h>

#include "bench/benchmarks.hpp"
#include "support/process.hpp"
#include "support/trial_sockets.hpp"

namespace oledqc {
namespace {

struct LoadTimes {
  double first_ms = 0;  ///< The first load also proves the camera.
  double later_ms = 0;
};

/// A load lasts from its first power to its last, on the bench's clock.
LoadTimes load_times(int sockets, Cameras cameras) {
  constexpr int later_loads = 3;
  TrialSockets bench(std::max(sockets, 4), cameras, board_product);
  const auto load_ms = [&] {
    const std::vector<RunResult> results = bench.test(std::vector<std::string>(sockets));
    if (std::ranges::count(results, Verdict::pass, &RunResult::verdict) != sockets)
      throw std::runtime_error("a good module did not pass");
    return std::ranges::max(results, {}, &RunResult::bench_ms).bench_ms;
  };
  LoadTimes times{load_ms()};
  for (int i = 0; i < later_loads; ++i) times.later_ms += load_ms() / later_loads;
  return times;
}

bool print_rates() {
  constexpr double most_ratio = 1.3;
  bool is_met = true;
  fmt::print("SIMULATED: good {} boards, on the bench's clock, without the time to change them\n\n", board_product);
  fmt::print(
      "| camera | sockets | first load, ms | later loads, ms | against one socket | modules an hour "
      "|\n|---|--:|--:|--:|--:|--:|\n");
  for (const auto& [cameras, name] :
       {std::pair(Cameras::shared_webcam, "webcam"), std::pair(Cameras::shared_triggered, "triggered")}) {
    LoadTimes one;
    for (const int sockets : {1, 4, 8}) {
      const LoadTimes times = load_times(sockets, cameras);
      if (sockets == 1) one = times;
      const double ratio = std::max(times.first_ms / one.first_ms, times.later_ms / one.later_ms);
      fmt::print("| {} | {} | {:.0f} | {:.0f} | {:.2f} | {:.0f} |\n", name, sockets, times.first_ms, times.later_ms,
                 ratio, 3.6e6 * sockets / times.later_ms);
      // The target is for the four-up example.
      if (sockets == 4 && cameras == Cameras::shared_webcam) is_met = ratio <= most_ratio;
    }
  }
  return is_met;
}

/// Gives the most memory that the process has held so far, or 0 once it has ended. The peak that `wait4` reports will
/// not do, because a new process inherits its parent's.
double peak_mib(const Process& process) {
  std::ifstream status(fmt::format("/proc/{}/status", process.id()));
  double kib = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kib;
  }
  return kib / 1024;
}

bool print_memory(int modules) {
  constexpr int rows = 5;
  constexpr double most_growth = 1.1;
  const Scratch scratch;
  const auto command = [&](Arguments arguments) {
    arguments.insert(arguments.begin(), {program_path(), "--db", scratch / "records.db", "lot"});
    return arguments;
  };
  Process(command({"open", "L", "--product", small_board, "--size", std::to_string(modules), "--simulated",
                   "--production"}))
      .wait();
  const std::string bench = scratch.write("bench.toml", bench_with_sockets(4, Cameras::shared_triggered));
  Process run(command({"run", "L", "--bench", "sim:" + bench, "--sim-defect-rate", "0.02"}));
  fmt::print(
      "\nSIMULATED: `lot run` of one production lot of {} on four sockets\n\n| modules | most MiB |\n|--:|--:|\n",
      small_board);
  std::vector<double> peaks(rows);
  for (; !run.has_ended(); SystemClock().sleep_for(10ms)) {
    const std::ptrdiff_t done = std::ranges::count(run.out_so_far(), '\n');
    double& peak = peaks.at(std::min<std::ptrdiff_t>(done * rows / modules, rows - 1));
    peak = std::max(peak, peak_mib(run));
  }
  for (int row = 0; row < rows; ++row) fmt::print("| up to {} | {:.1f} |\n", modules * (row + 1) / rows, peaks[row]);
  fmt::print("\nThe last row includes the lot's summary, which reads all of its runs.\n");
  return run.wait().status <= 1 && peaks.back() > 0 && peaks.back() <= most_growth * peaks.front();
}

}  // namespace

bool bench_sockets(int modules) {
  const bool is_fast = print_rates();
  std::fflush(stdout);
  return (modules == 0 || print_memory(modules)) && is_fast;
}

bool bench_transfers(int stride) {
  auto pulled = std::async(std::launch::async, fail_transfers_of_a_load, true, stride);
  const FailedTransfers once = fail_transfers_of_a_load(false, stride);
  bool holds = true;
  for (const auto& [outcome, how] : {std::pair(once, "once"), std::pair(pulled.get(), "for good")}) {
    fmt::print("SIMULATED: {} of the {} USB transfers of a load of four have failed {}; {} problems\n{}\n",
               outcome.tried, outcome.transfers, how, outcome.problems.size(), joined(outcome.problems, "\n"));
    holds = holds && outcome.problems.empty();
  }
  return holds;
}

}  // namespace oledqc
