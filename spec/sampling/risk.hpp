#pragma once

#include "spec/sampling/plan.hpp"

namespace oledqc {

enum class Distribution { hypergeometric, binomial, poisson };
constexpr auto words(Distribution) { return std::array{"hypergeometric", "binomial", "Poisson"}; }

/// What a plan does with lots of one quality. Qualities are fractions defective, or defects per unit.
struct OperatingPoint {
  double quality = 0;
  double acceptance = 0;  ///< The probability that such a lot is accepted.
  double outgoing = 0;    ///< The mean quality after inspection, if rejected lots are screened.
};

/// Hypergeometric qualities are rounded to whole modules.
OperatingPoint operating_point(const Plan& plan, std::int64_t lot_size, Distribution distribution, double quality);

/// Returns the best quality that is accepted with at most this probability, or nothing if even the worst lot does
/// better.
std::optional<double> quality_accepted_with(double probability, const Plan& plan, std::int64_t lot_size,
                                            Distribution distribution);

struct Risk {
  Distribution distribution;
  double producer_risk = 0;                ///< The probability that a lot at the AQL is rejected.
  std::optional<double> limiting_quality;  ///< A lot of this quality is accepted one time in ten.
  double aoql = 0;                         ///< The average outgoing quality limit, which is the worst mean.
  std::vector<OperatingPoint> curve;       ///< It runs from a perfect lot to one that is accepted once in 100.
};

/// The distribution is Poisson where defects are counted, hypergeometric where more than a tenth of the lot may be
/// drawn, and otherwise binomial.
Risk risk_of(const Plan& plan, std::int64_t lot_size);

/// Returns the chance that `inspected` modules of a lot at the AQL hold `found` defectives or more.
double chance_at_aql(const Aql& aql, int found, int inspected);

}  // namespace oledqc
