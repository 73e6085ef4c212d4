#include "spec/yields.hpp"

#include <map>
#include <unordered_set>
#include <utility>

#include <gsl/gsl_randist.h>

#include "base/timestamp.hpp"

namespace oledqc {

std::vector<SocketYield> socket_yields(const std::vector<Run>& runs) {
  std::map<std::pair<std::string, int>, SocketYield> by_socket;
  std::unordered_set<std::string_view> judged;
  for (const Run& run : runs) {
    const RunStart& start = run.start;
    if (!start.socket || !run.result || run.voided || judged.contains(start.serial)) continue;
    if (run.result->verdict == Verdict::interrupted || run.result->reason.mentions("test_stopped")) continue;
    SocketYield& counts =
        by_socket.try_emplace({start.bench, *start.socket}, SocketYield{start.bench, *start.socket}).first->second;
    if (!run.counts()) {
      ++counts.errors;
      continue;
    }
    ++(run.has_failed() ? counts.failed : counts.passed);
    judged.insert(start.serial);
  }
  std::vector<SocketYield> yields;
  yields.reserve(by_socket.size());
  for (const auto& [key, counts] : by_socket) yields.push_back(counts);
  return yields;
}

/// This is Fisher's exact test, on one side.
bool is_worse_than_others(const SocketYield& socket, const std::vector<SocketYield>& all) {
  constexpr double least_credible = 0.001;
  unsigned passes = 0;
  unsigned others = 0;
  for (const SocketYield& any : all) {
    if (any.bench != socket.bench) continue;
    passes += any.passed;
    others += any.failed + any.errors;
  }
  double chance = 0;
  for (int passed = 0; passed <= socket.passed; ++passed)
    chance += gsl_ran_hypergeometric_pdf(passed, passes, others, socket.tests());
  return chance < least_credible;
}

std::optional<double> modules_per_hour(const std::vector<Run>& runs) {
  constexpr double longest_gap_seconds = 300;
  constexpr double clock_step_seconds = 1;
  /// The time from one break to the next.
  struct Spell {
    std::int64_t began = 0, last_load_began = 0;
    std::optional<int> last_socket;
    double earlier_loads = 0, last_load = 0;  ///< These are seconds of bench time.

    /// Starts are stored to the second, and a simulated bench may run faster than its own clock.
    double seconds() const { return std::max(static_cast<double>(last_load_began - began), earlier_loads) + last_load; }
  };
  std::map<std::string, Spell> spells;
  std::unordered_set<std::string_view> modules;
  double seconds = 0;
  for (const Run& run : runs) {
    if (!run.result || run.result->bench_ms == 0) continue;
    if (run.counts()) modules.insert(run.start.serial);
    const std::int64_t began = seconds_since_1970(run.start.started.at);
    Spell& spell = spells[run.start.bench];
    const auto gap = static_cast<double>(began - spell.last_load_began);
    if (gap > longest_gap_seconds || gap < 0) seconds += std::exchange(spell, {began, began}).seconds();
    const bool is_same_load = gap < clock_step_seconds && run.start.socket > spell.last_socket;
    if (!is_same_load) spell.earlier_loads += std::exchange(spell.last_load, 0);
    spell.last_load = std::max(spell.last_load, run.result->bench_ms / 1000);
    spell.last_load_began = began;
    spell.last_socket = run.start.socket;
  }
  for (const auto& [bench, spell] : spells) seconds += spell.seconds();
  return modules.empty() ? std::nullopt : std::optional(3600 * static_cast<double>(modules.size()) / seconds);
}

const Run* end_of_failures_in_a_row(const std::vector<Run>& first_verdicts, int limit) {
  std::map<std::string, int> failures;
  for (const Run& run : first_verdicts) {
    int& in_a_row = failures[run.start.bench];
    if (run.has_failed()) {
      if (++in_a_row >= limit) return &run;
    } else if (run.result->verdict == Verdict::pass) {
      in_a_row = 0;
    }
  }
  return nullptr;
}

}  // namespace oledqc
