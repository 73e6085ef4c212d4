#include "spec/sampling/draw.hpp"

#include <random>
#include <set>
#include <unordered_set>

namespace oledqc {
namespace {

Pick pick_at(std::int64_t index, int round, const Packing& packing) {
  Pick pick{round, index + 1};
  if (!packing.per_box) return pick;
  const int trays = packing.trays_per_box.value_or(1);
  const int per_tray = (*packing.per_box + trays - 1) / trays;
  const auto in_box = static_cast<int>(index % *packing.per_box);
  pick.box = static_cast<int>(index / *packing.per_box) + 1;
  pick.tray = in_box / per_tray + 1;
  pick.pocket = in_box % per_tray + 1;
  return pick;
}

}  // namespace

std::vector<Pick> draw_sample(const Lot& lot, const Packing& packing) {
  std::set<int> round_ends;
  for (const ClassPlan& planned : lot.plans) {
    for (std::size_t stage = 0; stage < planned.plan.stages.size() && !planned.plan.inspect_all; ++stage) {
      round_ends.insert(planned.plan.modules_through(stage));
    }
  }
  // The generator's raw output is fixed by the C++ standard, and its distributions are not.
  std::mt19937_64 random(lot.sample_seed);
  std::unordered_set<std::int64_t> taken;
  std::vector<Pick> picks;
  int round = 0;
  for (const int end : round_ends) {
    ++round;
    while (std::ssize(picks) < end) {
      const auto index = static_cast<std::int64_t>(random() % static_cast<std::uint64_t>(lot.size));
      if (taken.insert(index).second) picks.push_back(pick_at(index, round, packing));
    }
  }
  std::ranges::sort(picks, {}, [](const Pick& pick) { return std::pair(pick.round, pick.position); });
  return picks;
}

}  // namespace oledqc
