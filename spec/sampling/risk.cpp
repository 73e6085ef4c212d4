#include "spec/sampling/risk.hpp"

#include <cmath>
#include <limits>

#include <gsl/gsl_randist.h>

namespace oledqc {
namespace {

/// The part of a lot that has not been drawn yet.
struct Remainder {
  Distribution distribution;
  double quality;
  double modules;
  double defectives;

  /// These functions of GSL keep no state, and with counts that are not negative they never call its error handler,
  /// which would abort the program. So any thread may call this.
  double chance_of(unsigned found, unsigned sample) const {
    if (distribution == Distribution::poisson) {
      // GSL gives NaN for a mean of zero.
      if (quality == 0) return found == 0 ? 1 : 0;
      return gsl_ran_poisson_pdf(found, sample * quality);
    }
    // GSL counts in 32 bits. In a larger lot, drawing a sample does not change the quality of the rest.
    if (distribution == Distribution::binomial || modules > std::numeric_limits<unsigned>::max())
      return gsl_ran_binomial_pdf(found, quality, sample);
    if (defectives < 0 || defectives > modules) return 0;
    return gsl_ran_hypergeometric_pdf(found, static_cast<unsigned>(defectives),
                                      static_cast<unsigned>(modules - defectives), sample);
  }
};

}  // namespace

OperatingPoint operating_point(const Plan& plan, std::int64_t lot_size, Distribution distribution, double quality) {
  const auto size = static_cast<double>(lot_size);
  const bool exact = distribution == Distribution::hypergeometric;
  const double defectives = exact ? std::round(quality * size) : quality * size;
  OperatingPoint point{.quality = defectives / size};
  double undrawn = size;
  std::vector<double> undecided{1};  // It holds the chance of each count of defectives so far.
  for (const Stage& stage : plan.stages) {
    std::vector<double> counts(stage.re);
    for (int before = 0; before < std::ssize(undecided); ++before) {
      const Remainder rest{
          .distribution = distribution, .quality = quality, .modules = undrawn, .defectives = defectives - before};
      for (int count = before; count < stage.re && undecided[before] > 0; ++count) {
        counts[count] += undecided[before] * rest.chance_of(count - before, stage.sample_size);
      }
    }
    undrawn -= stage.sample_size;
    // The last stage accepts in the gap of reduced inspection too.
    const int highest_accepted = &stage == &plan.stages.back() ? stage.re - 1 : stage.ac.value_or(-1);
    for (int count = 0; count <= highest_accepted; ++count) {
      point.acceptance += counts[count];
      point.outgoing += counts[count] * (exact ? defectives - count : quality * undrawn) / size;
      counts[count] = 0;
    }
    undecided = counts;
  }
  point.acceptance = std::min(point.acceptance, 1.0);
  return point;
}

std::optional<double> quality_accepted_with(double probability, const Plan& plan, std::int64_t lot_size,
                                            Distribution distribution) {
  const auto at = [&](double quality) { return operating_point(plan, lot_size, distribution, quality); };
  double better = 0;
  double worse = distribution == Distribution::poisson ? 100 : 1;
  if (at(worse).acceptance > probability) return std::nullopt;
  constexpr int halvings = 44;  // They narrow the range to less than 1e-11.
  for (int halving = 0; halving < halvings; ++halving) {
    const double middle = (better + worse) / 2;
    (at(middle).acceptance > probability ? better : worse) = middle;
  }
  return at(worse).quality;
}

Risk risk_of(const Plan& plan, std::int64_t lot_size) {
  constexpr int curve_steps = 50;
  constexpr int search_steps = 400;
  Risk risk{plan.most_modules() > lot_size / 10 ? Distribution::hypergeometric : Distribution::binomial};
  if (plan.aql.counts_defects()) risk.distribution = Distribution::poisson;
  const auto at = [&](double quality) { return operating_point(plan, lot_size, risk.distribution, quality); };
  risk.producer_risk = 1 - at(plan.aql.value() / 100).acceptance;
  risk.limiting_quality = quality_accepted_with(0.1, plan, lot_size, risk.distribution);
  const double worst = quality_accepted_with(0.01, plan, lot_size, risk.distribution).value_or(1);
  for (int step = 0; step <= search_steps; ++step) {
    const OperatingPoint point = at(worst * step / search_steps);
    risk.aoql = std::max(risk.aoql, point.outgoing);
    const bool is_new = risk.curve.empty() || point.quality > risk.curve.back().quality;
    if (step % (search_steps / curve_steps) == 0 && is_new) risk.curve.push_back(point);
  }
  return risk;
}

double chance_at_aql(const Aql& aql, int found, int inspected) {
  const Remainder lot{aql.counts_defects() ? Distribution::poisson : Distribution::binomial, aql.value() / 100};
  double fewer = 0;
  for (int count = 0; count < found; ++count) fewer += lot.chance_of(count, inspected);
  return std::clamp(1 - fewer, 0.0, 1.0);
}

}  // namespace oledqc
