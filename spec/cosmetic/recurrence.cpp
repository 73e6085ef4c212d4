#include "spec/cosmetic/recurrence.hpp"

#include <cmath>
#include <ranges>
#include <set>

#include "spec/process.hpp"

namespace oledqc {
namespace {

/// Places are recorded on the glass, and one module may sit this many display pixels beside the last in the picture.
constexpr double seating_play_pixels = 3;

bool is_same_kind(const Defect& one, const Defect& other) {
  // Dirt darkens a pixel or two more on one module than on the next, which changes its code.
  const auto family = [](const Defect& defect) {
    return defect.code == codes::un_uniform ? codes::darker_pixel : defect.code;
  };
  if (family(one) != family(other) || one.by_eye || other.by_eye) return false;
  return !one.size.is_known() || !other.size.is_known() || are_alike_in_size(one.size, other.size);
}

bool is_same_fault(const Defect& one, const Defect& other, const Glass& glass) {
  if (!is_same_kind(one, other)) return false;
  const DefectPlace here = place_on_glass(one, glass);
  const DefectPlace there = place_on_glass(other, glass);
  if (!here.x && !here.y)
    return one.code == codes::no_display || one.code == codes::wrong_display || one.code == codes::interface;
  const auto near = [](std::optional<double> a, std::optional<double> b, int pixels) {
    return a && b ? std::abs(*a - *b) * pixels <= seating_play_pixels : !a && !b;
  };
  return near(here.x, there.x, glass.columns) && near(here.y, there.y, glass.rows);
}

}  // namespace

std::vector<const RunResult*> latest_results(const std::vector<Run>& runs) {
  std::vector<const RunResult*> results;
  std::set<std::string> seen;
  for (const Run& run : std::views::reverse(runs)) {
    if (run.counts() && seen.insert(run.start.serial).second) results.push_back(&*run.result);
  }
  return results;
}

std::vector<Defect> findings_of(const RunResult& result) {
  std::vector<Defect> findings = result.defects;
  findings.insert(findings.end(), result.marks.begin(), result.marks.end());
  return findings;
}

bool are_alike_in_size(const MarkSize& one, const MarkSize& other) {
  // A mark of 0.1 mm may be measured 0.025 mm off either way.
  constexpr double least_ratio = 0.6;
  const auto alike = [](double a, double b) { return std::min(a, b) >= least_ratio * std::max(a, b); };
  return alike(one.phi(), other.phi()) && (!one.width || !other.width || alike(*one.width, *other.width));
}

int recurrences_of(const Defect& finding, const std::vector<const RunResult*>& results, const Glass& glass) {
  const double play_share = std::pow(2 * seating_play_pixels, 2) / (glass.columns * glass.rows);
  int in_a_row = 0;
  // So many of the first module's marks of this kind would find a partner on all the others by chance.
  double by_chance = 1;
  for (const RunResult* result : results) {
    const std::vector<Defect> findings = findings_of(*result);
    if (std::ranges::none_of(findings, [&](const Defect& other) { return is_same_fault(finding, other, glass); }))
      break;
    const auto of_its_kind = static_cast<double>(
        std::ranges::count_if(findings, [&](const Defect& other) { return is_same_kind(finding, other); }));
    by_chance *= in_a_row++ == 0 ? of_its_kind : std::min(1.0, of_its_kind * play_share);
  }

  // One mark on each of three of the smallest panels stays under this.
  constexpr double most_by_chance = 0.002;
  const bool may_be_chance = finding.size.is_known() && by_chance > most_by_chance;
  return in_a_row < modules_in_a_row || may_be_chance ? 0 : in_a_row;
}

}  // namespace oledqc
