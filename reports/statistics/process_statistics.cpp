#include "reports/statistics/process_statistics.hpp"

#include <functional>
#include <unordered_map>

namespace oledqc {
namespace {

/// The yields come in the order in which their names first appear.
std::vector<Yield> yields_by(const std::vector<Slice>& slices,
                             const std::function<std::string(const Slice&)>& group_of) {
  std::vector<Yield> yields;
  std::unordered_map<std::string, std::size_t> position;
  for (const Slice& slice : slices) {
    const auto [entry, is_new] = position.try_emplace(group_of(slice), yields.size());
    if (is_new) yields.push_back({entry->first});
    yields[entry->second].modules += slice.modules;
    yields[entry->second].failed += slice.failed;
  }
  return yields;
}

void add_place(DefectMap& map, const DefectPlace& place) {
  if (!place.x && !place.y) return;
  // A mark beside the active area counts in the nearest cell.
  const auto cell = [](double share, int cells) { return std::clamp(static_cast<int>(share * cells), 0, cells - 1); };
  const int column = cell(place.x.value_or(0), DefectMap::columns);
  const int row = cell(place.y.value_or(0), DefectMap::rows);
  ++map.placed;
  if (place.x && place.y) {
    ++map.points.at(row).at(column);
  } else {
    ++(place.x ? map.column_lines.at(column) : map.row_lines.at(row));
  }
}

void add_series(std::vector<Characteristic>& all, const Slice& slice, const Series& series, const std::string& period) {
  const Measurement& limits = series.limits;
  auto characteristic = std::ranges::find_if(all, [&](const Characteristic& other) {
    return std::tie(other.limits.name, other.product, other.limits.min, other.limits.max) ==
           std::tie(limits.name, slice.product, limits.min, limits.max);
  });
  if (characteristic == all.end()) characteristic = all.insert(characteristic, {slice.product, limits});
  characteristic->sums += series.sums;
  characteristic->by_period[period] += series.sums;
  if (!series.values.empty()) characteristic->latest.emplace_back(slice.lot, series.values);
}

}  // namespace

ProcessStatistics process_statistics(const ProcessFilter& filter, const std::vector<Slice>& slices) {
  constexpr std::size_t most_days = 31;
  ProcessStatistics statistics{filter};
  const bool by_month = yields_by(slices, &Slice::day).size() > most_days;
  const auto period_of = [&](const Slice& slice) { return by_month ? slice.day.substr(0, 7) : slice.day; };
  statistics.yields = {{Grouping::product, yields_by(slices, &Slice::product)},
                       {Grouping::supplier, yields_by(slices, &Slice::supplier)},
                       {Grouping::bench, yields_by(slices, &Slice::bench)},
                       {Grouping::by, yields_by(slices, &Slice::by)},
                       {Grouping::period, yields_by(slices, period_of)}};
  for (auto& [grouping, yields] : statistics.yields) std::ranges::sort(yields, {}, &Yield::name);
  statistics.by_lot = p_chart(yields_by(slices, &Slice::lot));

  std::map<std::string, std::int64_t> by_code;
  for (const Slice& slice : slices) {
    statistics.all.modules += slice.modules;
    statistics.all.failed += slice.failed;
    for (const Series& series : slice.series) add_series(statistics.characteristics, slice, series, period_of(slice));
    for (const DefectPlace& place : slice.defects) {
      by_code[place.code] += place.first_of_its_code ? 1 : 0;
      add_place(statistics.map, place);
    }
  }
  std::ranges::stable_sort(statistics.characteristics, {}, &Characteristic::product);
  statistics.pareto.assign(by_code.begin(), by_code.end());
  std::ranges::stable_sort(statistics.pareto, std::greater{}, [](const auto& entry) { return entry.second; });
  return statistics;
}

}  // namespace oledqc
