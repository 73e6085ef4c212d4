#include "spec/studies/reference.hpp"

#include <cmath>

#include <fmt/format.h>

#include "spec/measurements.hpp"

namespace oledqc {
namespace {

constexpr double light_allowance = 0.10;
constexpr double current_allowance = 0.05;

/// Gives the share by which a reading may move. It is empty for a reading that is too noisy or too much the room's to
/// compare.
std::optional<double> allowance_for(const Measurement& reading) {
  if (reading.name == measurands::camera_level().name || is_of_kind(reading.name, MeasurementKind::luminance))
    return light_allowance;
  if (is_lit_current(reading.name)) return current_allowance;
  return std::nullopt;
}

Message departure(const std::vector<Measurement>& readings, const std::vector<Measurement>& baseline) {
  for (const Measurement& before : baseline) {
    const Measurement* now = find_reading(readings, before.name);
    const auto allowance = allowance_for(before);
    if (now == nullptr || !allowance || std::abs(now->value / before.value - 1) <= *allowance) continue;
    const double percent = 100 * now->value / before.value;
    return before.name == measurands::camera_level().name
               ? Message("camera_level_has_moved", with_decimals(percent, 0))
               : Message("reference_reading_has_moved", before.name, with_decimals(percent, 0));
  }
  return {};
}

}  // namespace

Message reference_problem(const StudyModule& module, const RunResult& result, const RunResult* baseline) {
  if (result.incomplete || (result.verdict != Verdict::pass && result.verdict != Verdict::fail)) return result.reason;
  if (!module.is_good()) {
    if (std::ranges::count(result.defects, module.known, &Defect::code) != 0) return {};
    return Message("bench_misses_defect", module.known);
  }
  if (!result.defects.empty()) return Message("bench_fails_good_module", result.defects.front().code);
  if (baseline == nullptr) return {};
  const Message of_camera = departure(result.conditions, baseline->conditions);
  return of_camera.empty() ? departure(result.measurements, baseline->measurements) : of_camera;
}

}  // namespace oledqc
