#include "station/simulation/ageing.hpp"

#include <cmath>

#include "spec/studies/exposure.hpp"

namespace oledqc {

double simulated_fade(const StudyRecord& record, const std::string& serial) {
  constexpr Seconds usual_half_life{10'000 * 3600.0};
  constexpr double margin_over_datasheet = 1.33;
  // An OLED fades fastest at first, which a stretched exponential describes.
  constexpr double stretch = 0.8;
  if (record.study.kind != StudyKind::lifetime) return 1;
  const std::vector<RatedLife>& rated = record.study.product.endurance.lifetimes;
  const double half_life = margin_over_datasheet * (rated.empty() ? usual_half_life : rated.front().to_half).value;
  return std::exp2(-std::pow(exposure_of(record, serial).seconds / half_life, stretch));
}

}  // namespace oledqc
