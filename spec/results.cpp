#include "spec/results.hpp"

#include <cmath>

#include <fmt/format.h>

namespace oledqc {

std::string place_of(const Defect& defect) {
  std::string place;
  if (defect.row) place += fmt::format(", row {}", *defect.row);
  if (defect.column) place += fmt::format(", column {}", *defect.column);
  if (defect.size.x) place += fmt::format(" at {:.1f}, {:.1f} mm", *defect.size.x, defect.size.y.value());
  return place;
}

std::string describe(const Defect& defect) {
  return defect.code + place_of(defect) + (defect.detail.empty() ? "" : ": " + defect.detail.english());
}

bool Measurement::within_limits() const {
  return std::isfinite(value) && !over_range && Limits<double>{min, max}.hold(value);
}

Message Measurement::value_text() const {
  const std::string number = format_value(value, unit);
  return over_range ? Message("over_full_scale", number) : Message::verbatim(number);
}

Message Measurement::limits_text() const {
  if (!min && !max) return Message("no_limit");
  Message range = min ? Message("at_least", format_value(*min, unit)) : Message("at_most", format_value(*max, unit));
  if (min && max) range = Message("between_limits", format_value(*min, unit), format_value(*max, unit));
  if (basis == LimitBasis::assumed) return Message("limit_is_assumed", range);
  return basis == LimitBasis::golden ? Message("limit_is_golden", range) : range;
}

Message advice_on(CameraDoubt doubt) {
  const std::array advice{Message("wipe_and_test_again"), Message("clean_optics_and_test_again"),
                          Message("mark_recurs_after_wiping"), Message("new_marks_at_every_look")};
  return advice.at(static_cast<std::size_t>(doubt));
}

bool RunResult::has_defect(std::string_view code) const {
  return std::ranges::count(defects, code, &Defect::code) != 0;
}

bool RunResult::has_major_defect() const {
  return std::ranges::any_of(defects, [](const Defect& defect) { return defect.defect_class != DefectClass::minor; });
}

std::vector<Message> RunResult::warnings() const {
  std::vector<Message> warnings;
  for (const Measurement& condition : conditions) {
    if (condition.within_limits()) continue;
    warnings.push_back(
        Message("condition_outside_datasheet", condition.name, condition.value_text(), condition.limits_text()));
  }
  return warnings;
}

const Measurement* find_reading(const std::vector<Measurement>& readings, const std::string& name) {
  const auto found = std::ranges::find(readings, name, &Measurement::name);
  return found == readings.end() ? nullptr : &*found;
}

}  // namespace oledqc
