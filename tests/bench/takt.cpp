#include <fmt/format.h>

#include "bench/benchmarks.hpp"
#include "spec/product/catalogue.hpp"
#include "support/trial_bench.hpp"

namespace oledqc {

bool bench_takt() {
  std::vector<std::string> names;
  std::vector<Observations> runs;
  std::vector<RunResult> results;
  for (const Interface interface : load_product(large_product).interfaces) {
    TrialBench bench({.product = large_product, .interface = interface});
    names.push_back(name_of(interface));
    results.push_back(bench.test(bench.good()));
    runs.push_back(bench.seen);
  }
  const auto print_row = [&](const std::string& title, const auto& value_of) {
    fmt::print("| {} |", title);
    for (std::size_t i = 0; i < runs.size(); ++i) fmt::print(" {:.0f} |", static_cast<double>(value_of(i)));
    fmt::print("\n");
  };
  fmt::print("SIMULATED: {} with external VCC, in ms on the bench's clock\n\n", large_product);
  fmt::print("| step | {} |\n|---|{}\n", joined(names, " | "),
             joined(std::vector<std::string>(names.size(), "--:|"), ""));
  for (std::size_t step = 0; step < runs.front().steps.size(); ++step) {
    print_row(runs.front().steps[step].name, [&](std::size_t i) { return runs[i].steps.at(step).ms; });
  }
  print_row("**`bench_ms`**", [&](std::size_t i) { return results[i].bench_ms; });
  print_row("USB round trips to the module", [&](std::size_t i) { return runs[i].module_round_trips; });
  print_row("USB round trips to the fixture", [&](std::size_t i) { return runs[i].fixture_round_trips; });
  fmt::print("\n");
  return results.front().verdict == Verdict::pass && results.front().bench_ms <= 900 &&
         results.front().usb_round_trips <= 3 * std::ssize(runs.front().capture.frames);
}

}  // namespace oledqc
