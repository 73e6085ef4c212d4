#pragma once

#include "reports/statistics/gauge_study.hpp"
#include "station/workflows/tables/table_file.hpp"

namespace oledqc {

struct GaugeFile {
  std::vector<GaugeReading> readings;
  std::vector<Message> notes;  ///< These tell what was hidden or left out.
};

/// Reads a table with a row for each reading, one with a column for each trial, or the usual form with a column for
/// each part. Values have decimal points or decimal commas. Throws InputError, with the row and the cause.
GaugeFile read_gauge_file(std::string_view bytes, const TableOptions& options);

}  // namespace oledqc
