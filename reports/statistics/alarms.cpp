#include "reports/statistics/alarms.hpp"

#include <cmath>

#include "reports/statistics/control_chart.hpp"
#include "spec/cosmetic/recurrence.hpp"
#include "spec/measurements.hpp"

namespace oledqc {
namespace {

/// The latest modules are compared with those before them.
constexpr std::ptrdiff_t recent_modules = 15;
constexpr std::ptrdiff_t least_modules_before = 30;

Message repeated_fault_text(const Defect& finding, const RunResult& result, int count, const Glass& glass) {
  // What has not counted against a module needs no voiding.
  if (finding.size.number || result.doubt) return Message("alarm_same_mark", count, finding.code);
  const DefectPlace place = place_on_glass(finding, glass);
  return place.x || place.y ? Message("alarm_same_place", count, finding.code)
                            : Message("alarm_same_defect", count, finding.code);
}

std::optional<Alarm> repeated_fault(const std::vector<const RunResult*>& results, const Glass& glass) {
  if (results.empty()) return std::nullopt;
  for (const Defect& finding : findings_of(*results.front())) {
    if (const int count = recurrences_of(finding, results, glass); count != 0)
      return Alarm{AlarmKind::bench, finding.code, repeated_fault_text(finding, *results.front(), count, glass)};
  }
  return std::nullopt;
}

/// `values` are newest first, here and below.
std::optional<Alarm> drift_in(const Measurement& limits, const std::vector<double>& values) {
  constexpr double standard_errors = 4.5;  // It is checked after every module, so three would raise false alarms daily.
  constexpr double least_relative_drift = 0.01;
  // A margin is the worst of thousands of pixels, and moves by a few points with the camera's noise and focus.
  constexpr double least_margin_fall_percent = 5;
  if (std::ssize(values) < recent_modules + least_modules_before) return std::nullopt;
  const ReadingSums now = ReadingSums::of({values.begin(), values.begin() + recent_modules});
  const ReadingSums before = ReadingSums::of({values.begin() + recent_modules, values.end()});
  const double error = before.deviation() * std::sqrt(1.0 / recent_modules + 1 / static_cast<double>(before.count));
  // A margin that grows is good news.
  const bool has_drifted = is_margin(limits.name)
                               ? before.mean - now.mean > std::max(standard_errors * error, least_margin_fall_percent)
                               : std::abs(now.mean - before.mean) >
                                     std::max(standard_errors * error, least_relative_drift * std::abs(before.mean));
  if (!has_drifted) return std::nullopt;
  return Alarm{
      AlarmKind::drift, limits.name,
      Message("alarm_drift", limits.name, format_value(before.mean, limits.unit), format_value(now.mean, limits.unit))};
}

/// A drift too slow to show within the memory is caught on its way to the limit.
std::optional<Alarm> approach_to_limit(const Measurement& limits, const std::vector<double>& values) {
  constexpr double least_ppk = 1.2;
  if (std::ssize(values) < recent_modules + least_modules_before) return std::nullopt;
  const ReadingSums latest = ReadingSums::of({values.begin(), values.begin() + recent_modules + least_modules_before});
  if (capability_of(latest, {limits.min, limits.max}).ppk.value_or(HUGE_VAL) >= least_ppk) return std::nullopt;
  return Alarm{AlarmKind::near_limit, limits.name,
               Message("alarm_near_limit", limits.name, format_value(latest.mean, limits.unit))};
}

/// Margins have a long tail towards their limit, which would spoil a Ppk. So their near misses are counted.
std::optional<Alarm> many_near_misses(const Measurement& limits, const std::vector<double>& values) {
  // Where one module in twenty is a near miss, five among fifteen come once in 1,600 tries.
  constexpr int too_many = 5;
  const std::ptrdiff_t modules = std::min(recent_modules, std::ssize(values));
  const auto misses = std::count_if(values.begin(), values.begin() + modules,
                                    [&](double value) { return is_near_miss({limits.name, value}); });
  if (misses < too_many) return std::nullopt;
  return Alarm{AlarmKind::near_limit, limits.name, Message("alarm_near_misses", misses, modules, limits.name)};
}

/// Each socket has its own contacts and its own part of the lens, whose faults the others would hide.
std::vector<Alarm> socket_alarms(const std::vector<Run>& runs, const Glass& glass) {
  std::vector<Alarm> alarms;
  const std::vector<SocketYield> yields = socket_yields(runs);
  for (const SocketYield& own : yields) {
    const std::string subject = std::to_string(own.socket);
    if (is_worse_than_others(own, yields)) {
      SocketYield all;
      for (const SocketYield& any : yields)
        all = {.passed = all.passed + any.passed, .failed = all.failed + any.tests() - any.passed};
      alarms.push_back({AlarmKind::socket, subject,
                        Message("alarm_socket", own.socket, own.passed, own.tests(), all.passed - own.passed,
                                all.tests() - own.tests())});
      continue;
    }
    std::vector<Run> in_socket;
    std::ranges::copy_if(runs, std::back_inserter(in_socket),
                         [&](const Run& run) { return run.start.socket == own.socket; });
    if (const auto alarm = repeated_fault(latest_results(in_socket), glass))
      alarms.push_back({AlarmKind::socket, subject, Message("in_socket", own.socket, alarm->text)});
  }
  return alarms;
}

}  // namespace

std::vector<Alarm> alarms_in(const std::vector<Run>& runs, const Glass& glass) {
  const std::vector<const RunResult*> results = latest_results(runs);
  std::vector<Alarm> alarms;
  const std::optional<Alarm> of_whole_bench = repeated_fault(results, glass);
  if (of_whole_bench) alarms.push_back(*of_whole_bench);
  for (const Alarm& alarm : socket_alarms(runs, glass)) {
    if (!of_whole_bench || alarm.text.mentions("alarm_socket")) alarms.push_back(alarm);
  }
  // A module that fails is one fault, and not the process.
  std::map<std::string, Series> series;
  for (const RunResult* result : results) {
    if (result->has_major_defect()) continue;
    for (const auto& readings : {result->measurements, process_margins(*result)}) {
      for (const Measurement& reading : readings)
        series.try_emplace(reading.name, Series{reading}).first->second.values.push_back(reading.value);
    }
  }
  for (const auto& [name, readings] : series) {
    std::optional<Alarm> alarm = drift_in(readings.limits, readings.values);
    if (!alarm) alarm = (is_margin(name) ? many_near_misses : approach_to_limit)(readings.limits, readings.values);
    if (alarm) alarms.push_back(*alarm);
  }
  return alarms;
}

}  // namespace oledqc
