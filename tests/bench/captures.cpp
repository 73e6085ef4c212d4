#include <map>

#include <fmt/format.h>

#include "bench/benchmarks.hpp"
#include "patterns/parallel.hpp"
#include "spec/product/catalogue.hpp"
#include "support/drawn_unit.hpp"

namespace oledqc {

bool bench_captures(int units, int first_seed) {
  const std::vector<Product>& products = built_in_products();
  const std::vector<std::string> kinds = drawn_fault_kinds();
  std::vector<std::string> mistakes(units);
  std::vector<int> escapes(units);
  in_parallel(units, [&](int i) {
    const std::size_t seed = first_seed + i;
    const std::string& product = products[seed % products.size()].id;
    const std::string& kind = kinds[seed / products.size() % kinds.size()];
    const DrawnUnit unit(product, kind, seed);
    const Judgement judgement = judge(unit.capture);
    if (unit.is_right(judgement)) return;
    escapes[i] = judgement.verdict == Verdict::pass ? 1 : 0;
    mistakes[i] =
        fmt::format("seed {}, {}, {}: {} ({})\n", seed, product, kind, outcome_of(judgement),
                    judgement.defects.empty() ? judgement.reason.english() : describe(judgement.defects.back()));
  });
  const auto right = std::ranges::count(mistakes, "");
  const auto escaped = std::ranges::count(escapes, 1);
  fmt::print("{}SIMULATED captures: {} of {} right, {} escapes.\n", joined(mistakes, ""), right, units, escaped);
  return escaped == 0 && right * 100 >= units * 99L;
}

}  // namespace oledqc
