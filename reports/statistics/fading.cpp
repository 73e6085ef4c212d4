#include "reports/statistics/fading.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include <gsl/gsl_fit.h>

#include "reports/statistics/distributions.hpp"

namespace oledqc {
namespace {

/// With the shape fixed, the luminance's logarithm is a straight line over hours^shape.
struct Line {
  double shape = 0;
  double start = 0;
  double fall = 0;
  double residue = 0;   ///< The sum of the squared residuals.
  double leverage = 0;  ///< A change of the fall by 1 adds this much to the residue.

  double half_life(double with_fall) const { return std::pow(std::numbers::ln2 / with_fall, 1 / shape); }
};

Line line_for(double shape, const std::vector<AgedReading>& readings) {
  std::vector<double> x;
  std::vector<double> y;
  double mean = 0;
  for (const AgedReading& reading : readings) {
    x.push_back(-std::pow(reading.hours, shape));
    y.push_back(std::log(reading.luminance));
    mean += x.back() / static_cast<double>(readings.size());
  }
  Line line{shape};
  double unused = 0;
  gsl_fit_linear(x.data(), 1, y.data(), 1, x.size(), &line.start, &line.fall, &unused, &unused, &unused, &line.residue);
  for (const double age : x) line.leverage += (age - mean) * (age - mean);
  return line;
}

}  // namespace

double Fading::luminance_at(double hours) const { return initial * std::exp2(-std::pow(hours / half_life, shape)); }

Fading fit_fading(const std::vector<AgedReading>& readings) {
  constexpr std::size_t fewest_ages = 6;
  std::set<double> ages;
  for (const AgedReading& reading : readings) ages.insert(reading.hours);
  if (ages.size() < fewest_ages) return {Message("too_few_points", ages.size(), fewest_ages)};
  if (std::ranges::min(readings, {}, &AgedReading::luminance).luminance <= 0)
    return {Message("fading_reading_is_dark")};

  std::vector<Line> lines;
  // Shapes from 0.2 to 2 are tried, in steps of 0.002.
  for (int step = 100; step <= 1000; ++step) lines.push_back(line_for(step / 500.0, readings));
  const Line best = std::ranges::min(lines, {}, &Line::residue);
  // The interval holds every curve that fits not significantly worse than the best (profile likelihood).
  const auto freedom = static_cast<double>(readings.size() - 3);
  const double tolerable = best.residue * (1 + std::pow(student_t_quantile(0.975, freedom), 2) / freedom) + 1e-12;
  Fading fading{.initial = std::exp(best.start),
                .shape = best.shape,
                .half_life = best.half_life(best.fall),
                .at_least = HUGE_VAL,
                .at_most = 0};
  for (const Line& line : lines) {
    if (line.residue > tolerable) continue;
    const double play = std::sqrt((tolerable - line.residue) / line.leverage);
    if (line.fall <= play) return {Message("no_fading_yet")};
    fading.at_least = std::min(fading.at_least, line.half_life(line.fall + play));
    fading.at_most = std::max(fading.at_most, line.half_life(line.fall - play));
  }
  return fading;
}

}  // namespace oledqc
