#pragma once

#include "spec/measurements.hpp"

// A golden sample is a number of good modules. Their readings give limits where no datasheet does.

namespace oledqc {

inline constexpr int least_golden_modules = 30;

struct GoldenModule {
  std::string serial;
  std::vector<Measurement> readings;
};

struct GoldenSample {
  Supply supply = Supply::board;
  std::vector<GoldenModule> modules;
  /// The bench's meters cannot judge a current against a lower limit than this. The key is the measurement's name.
  std::map<std::string, double> finest_limits;
};

struct ProposedLimit {
  Measurement present;  ///< Only its name, unit and limits matter, here and in `proposed`.
  Measurement proposed;
  std::string key;  ///< This is the limit's dotted path in the profile.
  int modules = 0;
  double mean = 0;
  double deviation = 0;
  bool is_meters_finest = false;  ///< The readings would allow a lower limit, and the meter does not.
};

struct LimitProposal {
  std::vector<ProposedLimit> limits;
  std::vector<std::string> left_out;  ///< These modules passed, but have a reading far from all the others'.
};

/// Proposes each limit that the profile lacks, assumes, or has from an earlier golden sample, as far as the bench has
/// measured it. Throws InputError if there are too few modules, or if there is no such limit.
LimitProposal propose_limits(const Product& product, GoldenSample sample);

/// Returns the product with those limits. Its table [golden] gives the figures behind each, and then `origin`.
Product with_golden_limits(const Product& product, const LimitProposal& proposal, const std::string& origin,
                           bool is_simulated);

}  // namespace oledqc
