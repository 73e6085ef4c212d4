#include "reports/statistics/gauge_study.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "reports/statistics/distributions.hpp"

namespace oledqc {
namespace {

/// An interaction whose p value is above this is pooled with repeatability.
constexpr double pooling_p = 0.25;

struct Mean {
  double sum = 0;
  int count = 0;

  void add(double value) { std::tie(sum, count) = std::pair(sum + value, count + 1); }
  double value() const { return sum / count; }
};

using Means = std::map<std::string, Mean>;
using CellMeans = std::map<std::pair<std::string, std::string>, Mean>;

int trials_in(const CellMeans& cells, const Means& parts, const Means& operators) {
  if (parts.size() < 2) {
    throw InputError(Message("gauge_too_few_parts", parts.size()));
  }
  std::map<int, int> cells_by_count;
  for (const auto& [names, cell] : cells) ++cells_by_count[cell.count];
  const int usual = std::ranges::max_element(cells_by_count, {}, [](const auto& entry) { return entry.second; })->first;
  for (const auto& [part, of_part] : parts) {
    for (const auto& [by, of_operator] : operators) {
      const auto cell = cells.find({part, by});
      const int count = cell == cells.end() ? 0 : cell->second.count;
      if (count == usual) continue;
      throw InputError(Message("gauge_unbalanced", in_quotes(by), count, in_quotes(part), usual));
    }
  }
  if (usual < 2) throw InputError(Message("gauge_single_trial"));
  return usual;
}

}  // namespace

SumsOfSquares sums_of_squares(const std::vector<GaugeReading>& readings) {
  Mean all;
  Means parts;
  Means operators;
  CellMeans cells;
  // Values are taken relative to the first reading, so that a large offset costs no digits.
  const auto value_of = [&](const GaugeReading& reading) { return reading.value - readings.front().value; };
  for (const GaugeReading& reading : readings) {
    for (Mean* mean : {&all, &parts[reading.part], &operators[reading.by], &cells[{reading.part, reading.by}]})
      mean->add(value_of(reading));
  }
  SumsOfSquares sums{static_cast<int>(parts.size()), static_cast<int>(operators.size()),
                     trials_in(cells, parts, operators)};
  for (const GaugeReading& reading : readings) {
    const double cell = cells[{reading.part, reading.by}].value();
    const double part = parts[reading.part].value() - all.value();
    const double by = operators[reading.by].value() - all.value();
    sums.part += part * part;
    sums.by += by * by;
    sums.interaction += std::pow(cell - all.value() - part - by, 2);
    sums.error += std::pow(value_of(reading) - cell, 2);
  }
  return sums;
}

GaugeStudy study_of(const SumsOfSquares& sums) {
  const double total = sums.part + sums.by + sums.interaction + sums.error;
  if (total == 0) throw InputError(Message("gauge_no_spread"));
  if (sums.error <= 1e-24 * total) {
    throw InputError(Message("gauge_repeats_identical"));
  }
  const double interaction_freedom = (sums.parts - 1.0) * (sums.operators - 1);
  const double error_freedom = (sums.trials - 1.0) * sums.parts * sums.operators;
  double error = sums.error / error_freedom;
  // One operator, as an automatic gauge has, leaves a one-way analysis.
  if (sums.operators == 1)
    return {.pooled = true,
            .repeatability = error,
            .part = std::max(0.0, (sums.part / (sums.parts - 1) - error) / sums.trials)};
  double interaction = sums.interaction / interaction_freedom;
  GaugeStudy study{f_upper_tail(interaction / error, interaction_freedom, error_freedom)};
  study.pooled = study.interaction_p > pooling_p;
  if (study.pooled) interaction = error = (sums.interaction + sums.error) / (interaction_freedom + error_freedom);

  study.repeatability = error;
  study.interaction = std::max(0.0, (interaction - error) / sums.trials);
  study.by = std::max(0.0, (sums.by / (sums.operators - 1) - interaction) / (sums.parts * sums.trials));
  study.part = std::max(0.0, (sums.part / (sums.parts - 1) - interaction) / (sums.operators * sums.trials));
  return study;
}

double GaugeStudy::percent_of_study() const { return 100 * std::sqrt(gauge() / (gauge() + part)); }
double GaugeStudy::percent_of(double tolerance) const { return 100 * 6 * std::sqrt(gauge()) / tolerance; }
int GaugeStudy::distinct_categories() const {
  return static_cast<int>(std::clamp(1.41 * std::sqrt(part / gauge()), 1.0, 1e9));
}

}  // namespace oledqc
