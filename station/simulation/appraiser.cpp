#include "station/simulation/appraiser.hpp"

#include "station/simulation/simulated_rig.hpp"

namespace oledqc {

Verdict simulated_call(const StudyRecord& record, const StudyModule& module) {
  constexpr double miss_rate = 0.125;
  const bool misses_defect = !draw_fault(record.runs.size(), miss_rate, {"missed"}).empty();
  return module.is_good() || misses_defect ? Verdict::pass : Verdict::fail;
}

}  // namespace oledqc
