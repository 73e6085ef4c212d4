#pragma once

#include "reports/statistics/gauge_study.hpp"
#include "station/workflows/import/table_file.hpp"

namespace oledqc {

/// Reads a table with the columns `part`, `operator` and `value`, whose values have decimal points or decimal commas.
/// Throws InputError, with the row and the cause.
std::vector<GaugeReading> read_gauge_file(std::string_view bytes, const TableOptions& options);

}  // namespace oledqc
