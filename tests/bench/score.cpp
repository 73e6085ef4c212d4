#include "bench/score.hpp"

#include <iostream>
#include <map>

#include <fmt/format.h>

#include "patterns/parallel.hpp"
#include "station/cli/progress.hpp"

namespace oledqc {
namespace {

struct Score {
  int good = 0, bad = 0, escapes = 0, false_rejects = 0, refused = 0, right_code = 0, right_place = 0;

  /// Returns whether the station was right.
  bool add(const Tried& module) {
    const bool is_good = module.wanted == "pass";
    const bool is_right = module.outcome == module.wanted;
    ++(is_good ? good : bad);
    if (module.outcome == "error" && !is_right) {
      ++refused;
    } else if (is_good) {
      false_rejects += is_right ? 0 : 1;
    } else {
      escapes += module.outcome == "pass" ? 1 : 0;
      right_code += is_right ? 1 : 0;
      right_place += is_right && module.is_placed_right ? 1 : 0;
    }
    return is_right && module.is_placed_right;
  }

  void print(const std::string& name) const {
    fmt::print("| {} | {} | {} | {} | {} | {} | {} | {} |\n", name, good, bad, escapes, false_rejects, refused,
               right_code, right_place);
  }

  bool meets_targets() const {
    return escapes == 0 && false_rejects * 1000 <= good && refused * 200 <= good + bad && right_code * 100 >= bad * 99;
  }
};

}  // namespace

bool score_modules(int modules, int first_seed, const std::function<Tried(int seed)>& try_module) {
  constexpr int batch = 100;
  std::map<std::string, Score> by_group;
  Score all;
  Progress progress(std::cerr, "Testing", modules);
  for (int done = 0; done < modules; done += batch) {
    progress.show(done);
    std::vector<Tried> tried(std::min(batch, modules - done));
    in_parallel(tried.size(), [&](int i) { tried[i] = try_module(first_seed + done + i); });
    progress.hide();
    int seed = first_seed + done;
    for (const Tried& module : tried) {
      by_group[module.group].add(module);
      if (!all.add(module)) fmt::print("seed {}, {}, {}\n", seed, module.group, module.description);
      ++seed;
    }
    (void)std::fflush(stdout);
  }
  fmt::print(
      "\n| | good | bad | escapes | false rejects | refused | right code | and right place "
      "|\n|---|--:|--:|--:|--:|--:|--:|--:|\n");
  for (const auto& [group, score] : by_group) score.print(group);
  all.print("all");
  return all.meets_targets();
}

}  // namespace oledqc
