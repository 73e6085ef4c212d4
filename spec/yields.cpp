#include "spec/yields.hpp"

#include <unordered_set>
#include <utility>

#include <gsl/gsl_randist.h>

#include "base/timestamp.hpp"

namespace oledqc {

std::optional<SocketYield> yield_of(const Run& run) {
  if (!run.start.socket || !run.result || run.voided) return std::nullopt;
  if (run.result->verdict == Verdict::interrupted || run.result->reason.mentions("test_stopped")) return std::nullopt;
  SocketYield part{run.start.bench, *run.start.socket};
  ++(!run.counts() ? part.errors : run.has_failed() ? part.failed : part.passed);
  return part;
}

void add_yield(std::vector<SocketYield>& yields, const SocketYield& part, int times) {
  const auto socket_of = [](const SocketYield& yield) { return std::tie(yield.bench, yield.socket); };
  auto sum = std::ranges::lower_bound(yields, socket_of(part), {}, socket_of);
  if (sum == yields.end() || socket_of(*sum) != socket_of(part)) sum = yields.insert(sum, {part.bench, part.socket});
  sum->passed += times * part.passed;
  sum->failed += times * part.failed;
  sum->errors += times * part.errors;
}

std::vector<SocketYield> socket_yields(const std::vector<Run>& runs) {
  std::vector<SocketYield> yields;
  std::unordered_set<std::string_view> judged;
  for (const Run& run : runs) {
    const std::optional<SocketYield> part = yield_of(run);
    if (!part || judged.contains(run.start.serial)) continue;
    add_yield(yields, *part);
    if (run.counts()) judged.insert(run.start.serial);
  }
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

bool WorkingTime::is_next(const Run& run) const {
  const auto spell = spells.find({run.fetched_from, run.start.bench});
  return !is_timed(run) || spell == spells.end() || spell->second.last_place < run.place;
}

void WorkingTime::add(const Run& run) {
  constexpr double longest_gap_seconds = 300;
  constexpr double clock_step_seconds = 1;
  if (!is_timed(run)) return;
  const std::int64_t began = seconds_since_1970(run.start.started.at);
  const int socket = run.start.socket.value_or(0);
  Spell& spell = spells[{run.fetched_from, run.start.bench}];
  const auto gap = static_cast<double>(began - spell.last_load_began);
  if (gap > longest_gap_seconds || gap < 0)
    spell = {.began = began, .last_load_began = began, .earlier_spells = spell.earlier_spells + spell.seconds()};
  const bool is_same_load = gap < clock_step_seconds && socket > spell.last_socket;
  if (!is_same_load) spell.earlier_loads += std::exchange(spell.last_load, 0);
  spell.last_load = std::max(spell.last_load, run.result->bench_ms / 1000);
  spell.last_load_began = began;
  spell.last_socket = socket;
  spell.last_place = run.place;
}

std::optional<double> WorkingTime::modules_per_hour(int modules) const {
  double seconds = 0;
  for (const auto& [bench, spell] : spells) seconds += spell.earlier_spells + spell.seconds();
  return modules == 0 ? std::nullopt : std::optional(3600 * modules / seconds);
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
