#pragma once

#include <filesystem>

#include "reports/analyses/analysis.hpp"
#include "station/workflows/tables/table_file.hpp"

namespace oledqc {

struct GaugeRequest {
  std::filesystem::path file;  ///< It only names the bytes.
  std::string bytes;
  TableOptions table;
  std::optional<double> tolerance;
};

struct GaugeAnalysis {
  Analysis analysis;
  std::vector<Message> notes;
};

/// Makes a gauge study of readings that were taken elsewhere. Throws InputError, which names the file.
GaugeAnalysis analyse_gauge_file(const GaugeRequest& request, const Translator& tr);

}  // namespace oledqc
