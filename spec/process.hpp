#pragma once

#include "base/sequence.hpp"
#include "spec/standing.hpp"

// Production is summarised here, so far that a year of it can be added up at once.
namespace oledqc {

inline constexpr int subgroup_size = 5;

/// What a quantity's limits and capability are worked out from. Sums of different series can be added.
struct ReadingSums {
  std::int64_t count = 0;
  double mean = 0;
  double squares = 0;  ///< This sums the squared departures from the mean.
  std::int64_t moving_ranges = 0;
  double moving_range_sum = 0;
  std::int64_t subgroups = 0;  ///< A subgroup is of consecutive readings, and what is left over is in none.
  double subgroup_mean_sum = 0;
  double subgroup_range_sum = 0;

  static ReadingSums of(const std::vector<double>& values);
  ReadingSums& operator+=(const ReadingSums& more);
  double deviation() const;
};

struct Series {
  Measurement limits;  ///< Only its name, unit and limits matter.
  ReadingSums sums;
  std::vector<double> values;  ///< They are in the order of testing. They are not stored with the sums.
};

/// A defect's place, in shares of the active area's width and height. A row has no x, a column no y, and many defects
/// neither.
struct DefectPlace {
  std::string code;
  bool first_of_its_code = true;  ///< Each module has one such place for a code, so modules can be counted.
  std::optional<double> x, y;
};

DefectPlace place_on_glass(const Defect& defect, const Glass& glass);

/// The modules that one operator decided on one bench in one lot on one local day. A pending module is in no slice.
struct Slice {
  std::string lot, product, supplier, bench, by, day;
  std::string first_at;
  int modules = 0;
  int failed = 0;
  std::vector<Series> series;
  std::vector<DefectPlace> defects;
};

/// `runs` may be without their readings. `in_detail` gives the same runs again, with all that is to be summed.
std::vector<Slice> slices_of(const Lot& lot, const std::vector<Run>& runs, const Sequence<Run>& in_detail);

/// Picks the readings that tell of the process: none of a dark panel, and none over range.
std::vector<Measurement> process_readings(const RunResult& result);

/// Picks the margins that tell of the process. A module with a major defect has none: one dead pixel lies so far beyond
/// the limit that it would hide how the good modules are moving.
std::vector<Measurement> process_margins(const RunResult& result);

/// Chooses slices. An empty text chooses all of them.
struct ProcessFilter {
  std::string product, supplier, bench, by;
  std::string from, to;  ///< These are local days, like 2026-03-01, and both are included.
  bool simulated = false;

  bool admits(const Slice& slice) const;
};

}  // namespace oledqc
