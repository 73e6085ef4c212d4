#include <iostream>
#include <map>

#include <fmt/format.h>

#include "bench/benchmarks.hpp"
#include "patterns/parallel.hpp"
#include "spec/product/catalogue.hpp"
#include "station/cli/progress.hpp"
#include "support/trial_bench.hpp"

namespace oledqc {
namespace {

const std::vector<std::string> outcomes{"pass",         "no_display",   "wrong_display", "pixel_short",
                                        "missing_line", "darker_pixel", "un_uniform",    "error"};

/// Three in ten are good, one has a flaw within the limits, and the rest go through the faults in turn.
std::string fault_of(int turn) {
  static const std::vector<std::string> kinds = sim::optical_fault_kinds();
  constexpr int flaws = 2;
  if (turn % 10 < 3) return "";
  if (turn % 10 == 3) return kinds.at(turn / 10 % flaws);
  return kinds.at(flaws + (turn / 10 * 6 + turn % 10 - 4) % (kinds.size() - flaws));
}

struct Score {
  std::map<std::string, std::map<std::string, int>> confusion;
  int good = 0, bad = 0, escapes = 0, false_rejects = 0, right_code = 0, right_place = 0;

  /// Returns whether the station was right. A good module that is refused counts as rejected.
  bool add(const RandomModule& module) {
    const std::string outcome = outcome_of(module.result);
    ++confusion[module.wanted()][std::ranges::count(outcomes, outcome) != 0 ? outcome : "other"];
    const bool right = outcome == module.wanted();
    if (module.wanted() == "pass") {
      ++good;
      false_rejects += right ? 0 : 1;
      return right;
    }
    ++bad;
    escapes += outcome == "pass" ? 1 : 0;
    right_code += right ? 1 : 0;
    right_place += right && module.placed_right() ? 1 : 0;
    return right && module.placed_right();
  }

  void print() {
    fmt::print("\n| truth, judged as | {} | other |\n|---|{}\n", joined(outcomes, " | "),
               joined(std::vector<std::string>(outcomes.size() + 1, "--:|"), ""));
    for (const std::string& truth : std::span(outcomes).first(outcomes.size() - 1)) {
      fmt::print("| {} |", truth == "pass" ? "good" : truth);
      for (const std::string& outcome : outcomes) fmt::print(" {} |", confusion[truth][outcome]);
      fmt::print(" {} |\n", confusion[truth]["other"]);
    }
    fmt::print("\nEscapes: {} of {}. False rejects: {} of {} ({:.2f} %).\n", escapes, bad, false_rejects, good,
               100.0 * false_rejects / good);
    fmt::print("Right code: {:.2f} %. Right code and place: {:.2f} %.\n", 100.0 * right_code / bad,
               100.0 * right_place / bad);
  }
};

/// `test` is given each seed, and is called from several threads.
bool score_modules(int modules, int first_seed, const std::function<RandomModule(int)>& test) {
  constexpr int batch = 50;
  Score score;
  Progress progress(std::cerr, "Testing", modules);
  for (int done = 0; done < modules; done += batch) {
    progress.show(done);
    std::vector<std::optional<RandomModule>> tested(std::min(batch, modules - done));
    in_parallel(tested.size(), [&](int i) { tested[i] = test(first_seed + done + i); });
    progress.hide();
    int seed = first_seed + done;
    for (const auto& module : tested) {
      const RunResult& result = module->result;
      if (!score.add(*module)) {
        fmt::print("seed {}, {}, {}: {} ({})\n", seed, module->product, module->fault.kind, outcome_of(result),
                   result.defects.empty() ? result.reason.english() : describe(result.defects.back()));
      }
      ++seed;
    }
  }
  score.print();
  return score.escapes == 0 && score.false_rejects * 1000 <= score.good && score.right_code * 100 >= score.bad * 99;
}

}  // namespace

bool bench_accuracy(int modules, int first_seed) {
  const std::vector<Product>& products = built_in_products();
  fmt::print("SIMULATED: {} modules of {} products, each under another camera\n", modules, products.size());
  return score_modules(modules, first_seed, [&](int seed) {
    const Trial trial{.product = products[seed % products.size()].id, .optics = sim::random_optics(seed)};
    return RandomModule(trial, fault_of(seed / static_cast<int>(products.size())), seed);
  });
}

bool bench_starter(int modules, int first_seed) {
  constexpr std::array quirks{BenchFault::slow_reset, BenchFault::stepped_exposure, BenchFault::mjpeg_only,
                              BenchFault::noisy_supply};
  constexpr double most_ms = 3000;
  fmt::print("SIMULATED: {} boards, each the first on a starter bench with some of its four quirks\n", modules);
  std::vector<double> times(modules);
  const bool is_right = score_modules(modules, first_seed, [&](int seed) {
    Trial trial{.product = board_product, .webcam = sim::simulated_config(load_product(board_product)).camera};
    cv::RNG random = sim::random_for(seed, 8);
    std::ranges::copy_if(quirks, std::back_inserter(trial.bench_faults),
                         [&](BenchFault) { return random.uniform(0, 2) == 0; });
    RandomModule module(trial, fault_of(seed), seed);
    if (module.wanted() == "pass") times[seed - first_seed] = module.result.bench_ms;
    return module;
  });
  std::erase(times, 0);
  std::ranges::sort(times);
  fmt::print("A good board's `bench_ms`: {:.0f} at the median, and {:.0f} at most.\n", times.at(times.size() / 2),
             times.back());
  return is_right && times.back() <= most_ms;
}

}  // namespace oledqc
