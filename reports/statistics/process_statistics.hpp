#pragma once

#include "reports/statistics/control_chart.hpp"

namespace oledqc {

/// The charts' points need the values of this many of a product's latest modules.
inline constexpr int charted_modules = 500;

enum class Grouping { product, supplier, bench, by, period };
constexpr auto words(Grouping) { return std::array{"product", "supplier", "bench", "operator", "period"}; }

/// One measurement of one product, against one pair of limits.
struct Characteristic {
  std::string product;
  Measurement limits;
  ReadingSums sums;
  std::map<std::string, ReadingSums> by_period;
  Stretches latest;

  Capability capability() const { return capability_of(sums, {limits.min, limits.max}); }
};

/// How many defects fall in each cell of the active area, and on each band of its rows and columns.
struct DefectMap {
  static constexpr int columns = 16;
  static constexpr int rows = 8;
  std::array<std::array<int, columns>, rows> points{};
  std::array<int, rows> row_lines{};
  std::array<int, columns> column_lines{};
  int placed = 0;
};

struct ProcessStatistics {
  ProcessFilter filter;
  Yield all;
  std::map<Grouping, std::vector<Yield>> yields;  ///< A period is a day, or a month where there are many days.
  std::vector<std::pair<std::string, std::int64_t>> pareto;  ///< The modules with each defect, most frequent first.
  ControlChart by_lot;
  std::vector<Characteristic> characteristics;
  DefectMap map;
};

/// `slices` are oldest first.
ProcessStatistics process_statistics(const ProcessFilter& filter, const std::vector<Slice>& slices);

}  // namespace oledqc
