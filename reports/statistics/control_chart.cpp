#include "reports/statistics/control_chart.hpp"

#include <cmath>
#include <span>

namespace oledqc {
namespace {

// These are the mean and the standard deviation of a normal sample's range, in sigmas.
constexpr double d2_of_two = 1.128;
constexpr double d2_of_five = 2.326;
constexpr double d3_of_five = 0.8641;
constexpr std::size_t most_points = 100;
constexpr int fewest_points = 10;

/// Returns why no limits can be worked out, or an empty message if they can.
Message lack_of(std::int64_t points, int needed, double spread, double level) {
  if (points < needed) return Message("too_few_points", points, needed);
  return spread > 1e-12 * std::abs(level) ? Message() : Message("readings_have_no_spread");
}

double mean_range(const ReadingSums& sums) {
  return sums.subgroup_range_sum / std::max(1.0, static_cast<double>(sums.subgroups));
}

double sigma_by_moving_range(const ReadingSums& sums) {
  return sums.moving_range_sum / std::max(1.0, static_cast<double>(sums.moving_ranges)) / d2_of_two;
}

/// The zone rules hold only where the points scatter evenly about the centre, which ranges and shares do not.
enum class Rules { first, all };

ControlChart judged(ControlChart chart, Rules rules) {
  // A rule is broken when `needed` points `of` the last few lie `beyond` so many sigmas on one side.
  struct Rule {
    std::size_t of;
    int needed;
    double beyond;
  };
  constexpr std::array<Rule, 4> table{{{1, 1, 3}, {3, 2, 2}, {5, 4, 1}, {8, 8, 0}}};
  std::vector<ChartPoint>& points = chart.points;
  if (!chart.lack.empty()) return {chart.lack};
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double side = points[i].value > chart.centre ? 1 : -1;
    for (std::size_t number = 0; number < (rules == Rules::all ? table.size() : 1); ++number) {
      const Rule& rule = table.at(number);
      const auto is_out = [&](const ChartPoint& point) {
        return side * (point.value - chart.centre) > rule.beyond * point.sigma;
      };
      const auto window = std::span(points).first(i + 1).last(std::min(i + 1, rule.of));
      if (is_out(points[i]) && std::ranges::count_if(window, is_out) >= rule.needed)
        points[i].rules.push_back(static_cast<int>(number) + 1);
    }
  }
  if (points.size() > most_points) points.erase(points.begin(), points.end() - most_points);
  return chart;
}

std::vector<ChartPoint> subgroup_points(const Stretches& latest, double ReadingSums::* statistic, double sigma) {
  std::vector<ChartPoint> points;
  for (const auto& [lot, values] : latest) {
    for (auto first = values.begin(); values.end() - first >= subgroup_size; first += subgroup_size)
      points.push_back({lot, ReadingSums::of({first, first + subgroup_size}).*statistic, sigma});
  }
  return points;
}

}  // namespace

double ControlChart::lower(const ChartPoint& point) const {
  return std::max(centre - 3 * point.sigma, range.min.value_or(-HUGE_VAL));
}

double ControlChart::upper(const ChartPoint& point) const {
  return std::min(centre + 3 * point.sigma, range.max.value_or(HUGE_VAL));
}

ControlChart individuals_chart(const ReadingSums& sums, const Stretches& latest) {
  const double sigma = sigma_by_moving_range(sums);
  ControlChart chart{lack_of(std::min(sums.count, sums.moving_ranges + 1), fewest_points, sigma, sums.mean), sums.mean};
  for (const auto& [lot, values] : latest) {
    for (const double value : values) chart.points.push_back({lot, value, sigma});
  }
  return judged(chart, Rules::all);
}

ControlChart means_chart(const ReadingSums& sums, const Stretches& latest) {
  const double sigma = mean_range(sums) / d2_of_five / std::sqrt(subgroup_size);
  return judged({.lack = lack_of(sums.subgroups, fewest_points, sigma, sums.mean),
                 .centre = sums.subgroup_mean_sum / std::max(1.0, static_cast<double>(sums.subgroups)),
                 .points = subgroup_points(latest, &ReadingSums::subgroup_mean_sum, sigma)},
                Rules::all);
}

ControlChart ranges_chart(const ReadingSums& sums, const Stretches& latest) {
  const double sigma = mean_range(sums) / d2_of_five * d3_of_five;
  return judged({.lack = lack_of(sums.subgroups, fewest_points, sigma, sums.mean),
                 .centre = mean_range(sums),
                 .range = {.min = 0},
                 .points = subgroup_points(latest, &ReadingSums::subgroup_range_sum, sigma)},
                Rules::first);
}

ControlChart p_chart(const std::vector<Yield>& lots) {
  constexpr int fewest_lots = 5;
  if (lots.size() < fewest_lots) return {lack_of(std::ssize(lots), fewest_lots, 0, 0)};
  Yield all;
  for (const Yield& lot : lots) all = {"", all.modules + lot.modules, all.failed + lot.failed};
  const double share = all.share_failed();
  if (all.failed == 0 || all.failed == all.modules) return {Message("all_verdicts_alike")};
  ControlChart chart{.centre = share, .range = {0, 1}};
  for (const Yield& lot : lots) {
    chart.points.push_back(
        {lot.name, lot.share_failed(), std::sqrt(share * (1 - share) / static_cast<double>(lot.modules))});
  }
  return judged(chart, Rules::first);
}

Capability capability_of(const ReadingSums& sums, const Limits<double>& limits) {
  constexpr int fewest_readings = 30;
  if (!limits.min && !limits.max) return {Message("measurement_has_no_limit")};
  const double within = sums.subgroups >= fewest_points ? mean_range(sums) / d2_of_five : sigma_by_moving_range(sums);
  Capability capability{
      lack_of(std::min(sums.count, sums.count * sums.moving_ranges), fewest_readings, within, sums.mean)};
  if (!capability.lack.empty()) return capability;
  const double margin = std::min(limits.max.value_or(HUGE_VAL) - sums.mean, sums.mean - limits.min.value_or(-HUGE_VAL));
  const double cpk = margin / (3 * within);
  const auto count = static_cast<double>(sums.count);
  capability.sigma_within = within;
  capability.cpk = cpk;
  capability.ppk = margin / (3 * sums.deviation());
  // This is Bissell's approximation of the lower confidence bound.
  constexpr double one_sided_95 = 1.645;
  capability.cpk_at_least = cpk - one_sided_95 * std::sqrt(1 / (9 * count) + cpk * cpk / (2 * (count - 1)));
  if (!limits.min || !limits.max) return capability;
  capability.cp = (*limits.max - *limits.min) / (6 * within);
  capability.pp = (*limits.max - *limits.min) / (6 * sums.deviation());
  return capability;
}

}  // namespace oledqc
