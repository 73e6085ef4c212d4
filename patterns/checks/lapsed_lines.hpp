#pragma once

#include "patterns/photometry/readings.hpp"

namespace oledqc {

/// Returns a `missing_line` for each of a few lines that work, but are dark in some frame, as a loose contact makes
/// them. It mends them in the readings, so that they spoil no other check. If `scan_may_miss_rows`, the exposure was
/// too short to blame the module for a dark row.
std::vector<Defect> take_lapsed_lines(Readings& readings, bool scan_may_miss_rows, const PatternCriteria& criteria);

}  // namespace oledqc
