#pragma once

#include "reports/json.hpp"
#include "station/sequence/doctor.hpp"
#include "station/workflows/studies/measuring.hpp"

namespace oledqc {

inline Json json_of(const Finding& finding) {
  return {{"check", finding.check}, {"status", name_of(finding.health)}, {"detail", finding.detail}};
}

/// An appraiser must not see what the station made of the module.
inline Json json_of(const Study& study, const StudyReading& reading) {
  Json entry{{"study", study.name},
             {"serial", reading.run.serial},
             {"run", reading.run.id},
             {"outcome", name_of(reading.outcome)},
             {"remark", reading.remark}};
  if (!study.has_appraisers()) entry["result"] = json_of(reading.run.result);
  return marked(entry, study.simulated);
}

}  // namespace oledqc
