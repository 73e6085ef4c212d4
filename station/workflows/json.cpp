#include "station/workflows/json.hpp"

namespace oledqc {

Json json_of(const Finding& finding) {
  Json entry{{"check", finding.check}, {"status", name_of(finding.health)}};
  if (finding.socket) entry["socket"] = *finding.socket;
  put_message(entry, "detail", finding.detail);
  return entry;
}

Json json_of(const TestOutcome& outcome) {
  const std::optional<TestedModule>& module = outcome.module;
  Json entry{{"serial", outcome.run.serial}};
  if (outcome.socket) entry["socket"] = *outcome.socket;
  if (module && module->passed_on_retest()) entry["passed_on_retest"] = true;
  entry.update(json_of(outcome.run.result));
  entry.update({{"run", outcome.run.id != 0 ? Json(outcome.run.id) : Json()},
                {"standing", module ? Json(name_of(module->standing)) : Json()},
                {"awaits", module && module->awaits ? Json(name_of(*module->awaits)) : Json()}});
  put_message(entry, "failed_earlier", module ? module->failed_earlier : Message());
  return entry;
}

Json json_of(const Study& study, const StudyReading& reading) {
  Json entry{{"study", study.name},
             {"serial", reading.run.serial},
             {"run", reading.run.id},
             {"outcome", name_of(reading.outcome)},
             {"stopped", reading.was_stopped}};
  put_message(entry, "remark", reading.remark);
  // An appraiser must not see what the station made of the module.
  if (!study.has_appraisers()) entry["result"] = json_of(reading.run.result);
  return marked(entry, study.simulated);
}

}  // namespace oledqc
