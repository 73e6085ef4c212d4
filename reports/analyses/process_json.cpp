#include "reports/analyses/process_analysis.hpp"
#include "spec/measurements.hpp"

namespace oledqc {
namespace {

Json yield_json(const Yield& yield) {
  return {{"modules", yield.modules},
          {"failed", yield.failed},
          {"first_pass_yield", yield.modules == 0 ? Json() : Json(1 - yield.share_failed())}};
}

Json chart_json(const ControlChart& chart) {
  if (!chart.lack.empty()) return message_entry(chart.lack);
  Json points = Json::array();
  for (const ChartPoint& point : chart.points) {
    points.push_back({{"lot", point.label},
                      {"value", point.value},
                      {"lcl", chart.lower(point)},
                      {"ucl", chart.upper(point)},
                      {"rules", point.rules}});
  }
  return {{"centre", chart.centre}, {"points", points}};
}

Json characteristic_json(const Characteristic& characteristic) {
  const Capability capability = characteristic.capability();
  Json entry{{"product", characteristic.product},
             {"name", characteristic.limits.name},
             {"unit", characteristic.limits.unit},
             {"min", or_null(characteristic.limits.min)},
             {"max", or_null(characteristic.limits.max)},
             {"count", characteristic.sums.count},
             {"mean", characteristic.sums.mean},
             {"sigma_overall", characteristic.sums.count < 2 ? Json() : Json(characteristic.sums.deviation())},
             {"sigma_within", or_null(capability.sigma_within)},
             {"cp", or_null(capability.cp)},
             {"cpk", or_null(capability.cpk)},
             {"cpk_at_least", or_null(capability.cpk_at_least)},
             {"pp", or_null(capability.pp)},
             {"ppk", or_null(capability.ppk)},
             {"individuals", chart_json(individuals_chart(characteristic.sums, characteristic.latest))},
             {"xbar", chart_json(means_chart(characteristic.sums, characteristic.latest))},
             {"range", chart_json(ranges_chart(characteristic.sums, characteristic.latest))}};
  for (const auto& [period, sums] : characteristic.by_period) entry["mean_by_period"][period] = sums.mean;
  if (!capability.lack.empty()) put_message(entry, "message", capability.lack);
  return entry;
}

}  // namespace

Json json_of(const ProcessStatistics& statistics) {
  Json whole = yield_json(statistics.all);
  for (const auto& [grouping, yields] : statistics.yields) {
    Json& list = whole["by"][name_of(grouping)] = Json::array();
    for (const Yield& yield : yields) list.emplace_back(yield_json(yield))["name"] = yield.name;
  }
  whole["pareto"] = whole["measurements"] = whole["margins"] = Json::array();
  for (const auto& [code, modules] : statistics.pareto)
    whole["pareto"].push_back({{"code", code}, {"modules", modules}});
  for (const Characteristic& characteristic : statistics.characteristics) {
    whole[is_margin(characteristic.limits.name) ? "margins" : "measurements"].push_back(
        characteristic_json(characteristic));
  }
  whole["p_chart"] = chart_json(statistics.by_lot);
  const DefectMap& map = statistics.map;
  whole["defect_map"] = {{"points", map.points}, {"row_lines", map.row_lines}, {"column_lines", map.column_lines}};
  return whole;
}

}  // namespace oledqc
