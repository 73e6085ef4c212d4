#include "spec/process.hpp"

#include <cmath>
#include <numeric>
#include <set>
#include <span>

#include "base/timestamp.hpp"

namespace oledqc {
namespace {

void add_module(Slice& slice, const RunResult& result, const Glass& glass) {
  constexpr int most_places = 8;  // One ruined module must not paint the map.
  ++slice.modules;
  slice.failed += result.verdict == Verdict::fail ? 1 : 0;
  std::set<std::string> seen;
  int places = 0;
  for (const Defect& defect : result.defects) {
    DefectPlace place = place_on_glass(defect, glass);
    place.first_of_its_code = seen.insert(defect.code).second;
    if (++places <= most_places || place.first_of_its_code) slice.defects.push_back(place);
  }
  std::vector<Measurement> readings = process_readings(result);
  std::ranges::move(process_margins(result), std::back_inserter(readings));
  for (const Measurement& reading : readings) {
    auto series = std::ranges::find_if(slice.series, [&](const Series& candidate) {
      return std::tie(candidate.limits.name, candidate.limits.min, candidate.limits.max) ==
             std::tie(reading.name, reading.min, reading.max);
    });
    if (series == slice.series.end()) series = slice.series.insert(series, {reading});
    series->values.push_back(reading.value);
  }
}

}  // namespace

ReadingSums ReadingSums::of(const std::vector<double>& values) {
  ReadingSums sums;
  for (std::size_t i = 0; i < values.size(); ++i) {
    sums += {.count = 1,
             .mean = values[i],
             .moving_ranges = i == 0 ? 0 : 1,
             .moving_range_sum = i == 0 ? 0 : std::abs(values[i] - values[i - 1])};
    if ((i + 1) % subgroup_size != 0) continue;
    const auto subgroup = std::span(values).subspan(i + 1 - subgroup_size, subgroup_size);
    ++sums.subgroups;
    sums.subgroup_mean_sum += std::reduce(subgroup.begin(), subgroup.end()) / subgroup_size;
    sums.subgroup_range_sum += std::ranges::max(subgroup) - std::ranges::min(subgroup);
  }
  return sums;
}

ReadingSums& ReadingSums::operator+=(const ReadingSums& more) {
  if (more.count == 0) return *this;
  const double step = more.mean - mean;
  const double weight = static_cast<double>(more.count) / static_cast<double>(count + more.count);
  squares += more.squares + step * step * static_cast<double>(count) * weight;
  mean += step * weight;
  count += more.count;
  moving_ranges += more.moving_ranges;
  moving_range_sum += more.moving_range_sum;
  subgroups += more.subgroups;
  subgroup_mean_sum += more.subgroup_mean_sum;
  subgroup_range_sum += more.subgroup_range_sum;
  return *this;
}

double ReadingSums::deviation() const { return count < 2 ? 0 : std::sqrt(squares / static_cast<double>(count - 1)); }

DefectPlace place_on_glass(const Defect& defect, const Glass& glass) {
  DefectPlace place{defect.code};
  if (defect.code == codes::no_display || defect.code == codes::wrong_display) return place;
  if (defect.size.x && defect.size.y) {
    place.x = *defect.size.x / (glass.columns * glass.pitch_x.value);
    place.y = *defect.size.y / (glass.face().rows * glass.pitch_y.value);
  } else if (defect.row || defect.column) {
    if (defect.column) place.x = (*defect.column + 0.5) / glass.columns;
    if (defect.row) place.y = (*defect.row + 0.5) / glass.rows;
  } else if (defect.area) {
    place.x = (defect.area->column + defect.area->columns / 2.0) / glass.columns;
    place.y = (defect.area->row + defect.area->rows / 2.0) / glass.rows;
  }
  return place;
}

std::vector<Measurement> process_readings(const RunResult& result) {
  std::vector<Measurement> readings = result.measurements;
  const bool dark = result.has_defect(codes::no_display);
  std::erase_if(readings, [&](const Measurement& reading) { return dark || reading.over_range; });
  return readings;
}

std::vector<Measurement> process_margins(const RunResult& result) {
  // Dust that may yet be wiped off dims the pixels beneath it.
  return result.has_major_defect() || result.doubt ? std::vector<Measurement>() : result.margins;
}

std::vector<Slice> slices_of(const Lot& lot, const std::vector<Run>& runs, const Sequence<Run>& in_detail) {
  const Glass glass = lot.product().glass;
  std::vector<Slice> slices;
  std::set<std::int64_t> deciding_runs;
  for (const TestedModule& module : weigh_modules(lot, runs)) {
    if (!module.is_decided()) continue;
    // A module that passed only on a retest tells of the process by its failure.
    const std::size_t index =
        module.passed_on_retest() ? module.runs.at(module.replaced_runs - 1) : module.deciding_run.value();
    deciding_runs.insert(runs[index].id);
  }
  in_detail([&](const Run& run) {
    if (!deciding_runs.contains(run.id)) return;
    const RunStart& start = run.start;
    const std::string day = local_day(start.started.at);
    auto slice = std::ranges::find_if(slices, [&](const Slice& candidate) {
      return candidate.day == day && candidate.bench == start.bench && candidate.by == start.started.by;
    });
    if (slice == slices.end()) {
      slice = slices.insert(slice, {.lot = lot.name,
                                    .product = lot.product_id,
                                    .supplier = lot.supplier,
                                    .bench = start.bench,
                                    .by = start.started.by,
                                    .day = day,
                                    .first_at = start.started.at});
    }
    add_module(*slice, *run.result, glass);
  });
  for (Slice& slice : slices) {
    for (Series& series : slice.series) series.sums = ReadingSums::of(series.values);
  }
  return slices;
}

bool ProcessFilter::admits(const Slice& slice) const {
  const auto fits = [](const std::string& wanted, const std::string& candidate) {
    return wanted.empty() || lower_case(wanted) == lower_case(candidate);
  };
  return Period{from, to}.holds(slice.day) && fits(product, slice.product) && fits(supplier, slice.supplier) &&
         fits(bench, slice.bench) && fits(by, slice.by);
}

}  // namespace oledqc
