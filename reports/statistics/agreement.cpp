#include "reports/statistics/agreement.hpp"

#include <cmath>
#include <map>
#include <set>

#include "reports/statistics/distributions.hpp"

namespace oledqc {

Agreement agreement_of(const std::vector<Appraisal>& calls) {
  Agreement agreement;
  std::map<std::string, std::set<bool>> said;
  std::set<std::string> bad_parts;
  for (const Appraisal& call : calls) {
    if (!call.is_good) bad_parts.insert(call.part);
    ++(call.is_good ? agreement.of_good : agreement.of_bad);
    if (call.is_good != call.called_good) ++(call.is_good ? agreement.false_alarms : agreement.misses);
    said[call.part].insert(call.called_good);
  }
  agreement.parts = static_cast<int>(said.size());
  for (const auto& [part, verdicts] : said) agreement.parts_called_alike += verdicts.size() == 1 ? 1 : 0;
  if (agreement.of_good == 0 || agreement.of_bad == 0) return agreement;

  const double all = agreement.of_good + agreement.of_bad;
  const double good = agreement.of_good / all;
  const double called_good = (agreement.of_good - agreement.false_alarms + agreement.misses) / all;
  const double by_chance = good * called_good + (1 - good) * (1 - called_good);
  agreement.kappa = (1 - (agreement.misses + agreement.false_alarms) / all - by_chance) / (1 - by_chance);
  agreement.miss_rate = static_cast<double>(agreement.misses) / agreement.of_bad;
  agreement.false_alarm_rate = static_cast<double>(agreement.false_alarms) / agreement.of_good;
  // This is Clopper and Pearson's bound. Its trials are the modules, since calls on one module are not independent.
  const auto modules = static_cast<double>(bad_parts.size());
  const double missed = *agreement.miss_rate * modules;
  agreement.miss_rate_at_most =
      agreement.misses == agreement.of_bad ? 1 : beta_quantile(0.95, missed + 1, modules - missed);
  if (!std::isfinite(*agreement.miss_rate_at_most)) agreement.miss_rate_at_most = 1;
  return agreement;
}

}  // namespace oledqc
