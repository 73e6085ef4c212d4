#include "spec/retests.hpp"

#include "spec/measurements.hpp"
#include "spec/run_source.hpp"

namespace oledqc {
namespace {

bool is_found_by(const std::string& code, const std::string& check) {
  if (check == unchecked::colour_uniformity) return code == codes::colour || code == codes::un_uniform;
  if (check == unchecked::colour) return code == codes::colour;
  if (check == unchecked::orientation) return code == codes::wrong_display;
  if (is_of_kind(check, MeasurementKind::luminance)) return code == codes::luminance;
  return code == codes::current && (is_lit_current(check) || is_of_kind(check, MeasurementKind::sleep_current));
}

bool was_looked_at_again(const Defect& defect, const Run& retest, const Run& failure) {
  const auto has = [](const std::vector<std::string>& names, const std::string& name) {
    return std::ranges::count(names, name) != 0;
  };
  // An operator enters these two where the bench cannot tell a dead module from its own fault.
  if (defect.by_eye && defect.code != codes::no_display && defect.code != codes::interface) return false;
  if (std::ranges::count(codes::of_the_bench, defect.code) == 0) return has(retest.result->by_camera, defect.code);
  const bool is_electrical = defect.code == codes::current || defect.code == codes::interface;
  const bool is_driven_alike =
      retest.start.interface == failure.start.interface && retest.start.supply == failure.start.supply;
  if (is_electrical && source_of(failure.start) == RunSource::bench && !is_driven_alike) return false;
  return std::ranges::none_of(retest.result->not_measured, [&](const std::string& check) {
    return is_found_by(defect.code, check) && !has(failure.result->not_measured, check);
  });
}

}  // namespace

bool retest_replaces(const Run& retest, const Run& failure) {
  // A sheet does not say what was checked.
  if (!retest.counts() || retest.has_failed() || retest.result->incomplete ||
      source_of(retest.start) == RunSource::import)
    return false;
  return std::ranges::all_of(failure.result->defects,
                             [&](const Defect& defect) { return was_looked_at_again(defect, retest, failure); });
}

}  // namespace oledqc
