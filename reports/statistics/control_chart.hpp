#pragma once

#include "base/message.hpp"
#include "spec/process.hpp"

namespace oledqc {

struct ChartPoint {
  std::string label;  ///< The name of the point's lot.
  double value = 0;
  double sigma = 0;
  std::vector<int> rules;  ///< The Western Electric rules, 1 to 4, that this point completes.
};

/// A chart's limits come from all the data, but only the latest points are shown.
struct ControlChart {
  Message lack;  ///< It says why there is no chart, and is empty if there is one.
  double centre = 0;
  Limits<double> range;  ///< No value can lie outside it, so the control limits do not.
  std::vector<ChartPoint> points;

  double lower(const ChartPoint& point) const;
  double upper(const ChartPoint& point) const;
};

/// Each entry is a lot's name and consecutive readings from that lot.
using Stretches = std::vector<std::pair<std::string, std::vector<double>>>;

ControlChart individuals_chart(const ReadingSums& sums, const Stretches& latest);
ControlChart means_chart(const ReadingSums& sums, const Stretches& latest);
ControlChart ranges_chart(const ReadingSums& sums, const Stretches& latest);

struct Yield {
  std::string name;
  std::int64_t modules = 0;
  std::int64_t failed = 0;

  double share_failed() const { return static_cast<double>(failed) / static_cast<double>(modules); }
};

ControlChart p_chart(const std::vector<Yield>& lots);

/// An index is empty where it is not defined: Cp and Pp need two limits.
struct Capability {
  Message lack;  ///< It says why there are no indices, and is empty if there are.
  std::optional<double> cp, cpk, pp, ppk;
  std::optional<double> cpk_at_least;  ///< This lower bound holds with 95 % confidence.
  std::optional<double> sigma_within;
};

Capability capability_of(const ReadingSums& sums, const Limits<double>& limits);

}  // namespace oledqc
