#include "reports/statistics/alarms.hpp"

#include <cmath>
#include <ranges>
#include <set>

#include "reports/statistics/control_chart.hpp"

namespace oledqc {
namespace {

constexpr int modules_in_a_row = 3;

/// Returns each module's latest result, newest first.
std::vector<const RunResult*> latest_results(const std::vector<Run>& runs) {
  std::vector<const RunResult*> results;
  std::set<std::string> seen;
  for (const Run& run : std::views::reverse(runs)) {
    if (run.counts() && seen.insert(run.start.serial).second) results.push_back(&*run.result);
  }
  return results;
}

bool is_same_fault(const Defect& one, const Defect& other, const Glass& glass) {
  constexpr double seating_play_pixels = 3;
  // Dirt darkens a pixel or two more on one module than on the next, which changes its code.
  const auto family = [](const Defect& defect) {
    return defect.code == codes::un_uniform ? codes::darker_pixel : defect.code;
  };
  if (family(one) != family(other) || one.by_eye || other.by_eye) return false;
  const DefectPlace here = place_on_glass(one, glass);
  const DefectPlace there = place_on_glass(other, glass);
  if (!here.x && !here.y)
    return one.code == codes::no_display || one.code == codes::wrong_display || one.code == codes::interface;
  const auto near = [](std::optional<double> a, std::optional<double> b, int pixels) {
    return a && b ? std::abs(*a - *b) * pixels <= seating_play_pixels : !a && !b;
  };
  return near(here.x, there.x, glass.columns) && near(here.y, there.y, glass.rows);
}

std::vector<Defect> findings_of(const RunResult& result) {
  std::vector<Defect> findings = result.defects;
  findings.insert(findings.end(), result.marks.begin(), result.marks.end());
  return findings;
}

std::optional<Alarm> repeated_fault(const std::vector<const RunResult*>& results, const Glass& glass) {
  if (results.size() < modules_in_a_row) return std::nullopt;
  for (const Defect& defect : findings_of(*results.front())) {
    const auto has_it = [&](const RunResult* result) {
      return std::ranges::any_of(findings_of(*result),
                                 [&](const Defect& finding) { return is_same_fault(defect, finding, glass); });
    };
    const auto count = std::ranges::find_if_not(results, has_it) - results.begin();
    if (count < modules_in_a_row) continue;
    const DefectPlace place = place_on_glass(defect, glass);
    return Alarm{AlarmKind::bench, defect.code,
                 place.x || place.y ? Message("alarm_same_place", count, defect.code)
                                    : Message("alarm_same_defect", count, defect.code)};
  }
  return std::nullopt;
}

/// `values` are newest first.
std::optional<Alarm> drift_in(const Measurement& limits, const std::vector<double>& values) {
  constexpr std::ptrdiff_t recent = 15;
  constexpr std::ptrdiff_t least_before = 30;
  constexpr double standard_errors = 4.5;  // It is checked after every module, so three would raise false alarms daily.
  constexpr double least_relative_drift = 0.01;
  constexpr double least_ppk = 1.2;
  if (std::ssize(values) < recent + least_before) return std::nullopt;
  const ReadingSums now = ReadingSums::of({values.begin(), values.begin() + recent});
  const ReadingSums before = ReadingSums::of({values.begin() + recent, values.end()});
  const double error = before.deviation() * std::sqrt(1.0 / recent + 1 / static_cast<double>(before.count));
  if (std::abs(now.mean - before.mean) >
      std::max(standard_errors * error, least_relative_drift * std::abs(before.mean))) {
    return Alarm{AlarmKind::drift, limits.name,
                 Message("alarm_drift", limits.name, format_value(before.mean, limits.unit),
                         format_value(now.mean, limits.unit))};
  }
  // A drift too slow to show within the memory is caught on its way to the limit.
  const ReadingSums latest = ReadingSums::of({values.begin(), values.begin() + recent + least_before});
  if (capability_of(latest, {limits.min, limits.max}).ppk.value_or(HUGE_VAL) >= least_ppk) return std::nullopt;
  return Alarm{AlarmKind::near_limit, limits.name,
               Message("alarm_near_limit", limits.name, format_value(latest.mean, limits.unit))};
}

}  // namespace

std::vector<Alarm> alarms_in(const std::vector<Run>& runs, const Glass& glass) {
  const std::vector<const RunResult*> results = latest_results(runs);
  std::vector<Alarm> alarms;
  if (const auto alarm = repeated_fault(results, glass)) alarms.push_back(*alarm);
  // A module that fails is one fault, and not the process.
  std::map<std::string, Series> series;
  for (const RunResult* result : results) {
    if (result->has_major_defect()) continue;
    for (const Measurement& reading : result->measurements)
      series.try_emplace(reading.name, Series{reading}).first->second.values.push_back(reading.value);
  }
  for (const auto& [name, readings] : series) {
    if (const auto alarm = drift_in(readings.limits, readings.values)) alarms.push_back(*alarm);
  }
  return alarms;
}

}  // namespace oledqc
