#include <fmt/format.h>

#include "bench/benchmarks.hpp"
#include "bench/score.hpp"
#include "spec/product/catalogue.hpp"
#include "support/drawn_unit.hpp"

namespace oledqc {
namespace {

/// Two in ten are perfect, two have a flaw within the limits, and the rest have a fault.
std::string draw_kind(std::vector<std::string> kinds, cv::RNG& random) {
  const int tenth = random.uniform(0, 10);
  if (tenth < 2) return "";
  std::erase_if(kinds, [&](const std::string& kind) { return sim::is_within_limits(kind) != (tenth < 4); });
  return kinds.at(random.uniform(0, static_cast<int>(kinds.size())));
}

std::string described(const std::string& product, const std::string& kind, const auto& result) {
  return fmt::format("{}, {}: {} ({})", product, kind, outcome_of(result),
                     result.defects.empty() ? result.reason.english() : describe(result.defects.back()));
}

Tried as_tried(const std::string& group, const RandomModule& module) {
  return {group, module.wanted(), outcome_of(module.result), module.placed_right(),
          described(module.product, module.fault.kind, module.result)};
}

sim::Condition condition_for(int seed) { return static_cast<sim::Condition>(seed % sim::condition_count); }

const std::string& product_for(int seed) {
  const std::vector<Product>& products = built_in_products();
  return products[seed / sim::condition_count % products.size()].id;
}

}  // namespace

bool bench_accuracy(int modules, int first_seed) {
  fmt::print("SIMULATED: {} modules of {} products on the station, each under another camera\n", modules,
             built_in_products().size());
  return score_modules(modules, first_seed, [&](int seed) {
    cv::RNG random = sim::random_for(seed, 11);
    const Trial trial{.product = product_for(seed),
                      .optics = sim::under_condition(sim::random_optics(seed), condition_for(seed), seed)};
    return as_tried(name_of(condition_for(seed)),
                    RandomModule(trial, draw_kind(sim::optical_fault_kinds(), random), seed));
  });
}

bool bench_captures(int units, int first_seed) {
  fmt::print("SIMULATED: {} captures as another bench makes them\n", units);
  return score_modules(units, first_seed, [&](int seed) {
    std::vector<std::string> kinds = field_fault_kinds();
    if (condition_for(seed) == sim::Condition::box) std::ranges::copy(drawn_fault_kinds(), std::back_inserter(kinds));
    const std::string& kind = kinds.at(sim::random_for(seed, 11).uniform(0, static_cast<int>(kinds.size())));
    const DrawnUnit unit(product_for(seed), kind, seed, condition_for(seed));
    const Judgement judgement = judge(unit.capture);
    const std::string outcome = outcome_of(judgement);
    return Tried{name_of(condition_for(seed)), unit.is_right(judgement) ? outcome : unit.wanted, outcome,
                 is_placed_right(unit.fault, judgement.defects), described(product_for(seed), kind, judgement)};
  });
}

bool bench_boards(int seeds) {
  std::vector<std::pair<std::string, std::string>> cases;
  std::vector<std::string> faults = sim::optical_fault_kinds();
  faults.insert(faults.end(), {"", "current", "sleep_current", "short_circuit", "shorted_supply"});
  for (const Product& product : built_in_products()) {
    for (const std::string& fault : faults) {
      const bool has_that_chip = fault == lower_case(name_of(product.controller_chip));
      if (product.is_board() && !has_that_chip) cases.emplace_back(product.id, fault);
    }
  }
  fmt::print("SIMULATED: each board product on the starter bench, good and with each fault\n");
  return score_modules(seeds * static_cast<int>(cases.size()), 0, [&](int seed) {
    const auto& [product, fault] = cases.at(seed % cases.size());
    const Trial trial{.product = product, .webcam = sim::simulated_config(load_product(product)).camera};
    return as_tried(product, RandomModule(trial, fault, seed));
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
    const RandomModule module(trial, draw_kind(sim::optical_fault_kinds(), random), seed);
    if (module.wanted() == "pass") times[seed - first_seed] = module.result.bench_ms;
    return as_tried("starter", module);
  });
  std::erase(times, 0);
  if (times.empty()) return is_right;
  std::ranges::sort(times);
  fmt::print("A good board's `bench_ms`: {:.0f} at the median, and {:.0f} at most.\n", times.at(times.size() / 2),
             times.back());
  return is_right && times.back() <= most_ms;
}

}  // namespace oledqc
