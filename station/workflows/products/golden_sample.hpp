#pragma once

#include <functional>

#include "spec/product/golden_limits.hpp"
#include "station/workflows/actor.hpp"

namespace oledqc {

class Database;

struct GoldenProposal : LimitProposal {
  Product product;  ///< This is the profile of the last of the lots, without the new limits.
  std::vector<std::string> lots;
  std::vector<std::string> benches;
  bool simulated = false;
};

/// Proposes limits from the modules that passed in these lots, each at its first pass, and changes nothing.
/// Throws InputError unless the lots are of one product, all real or all simulated, and tested on one supply.
GoldenProposal propose_golden_limits(Database& db, const Actor& actor, const std::vector<std::string>& lots);

/// Adopts the limits in the actor's name. The new profile and an entry of the audit trail go on record only if `save`
/// has taken the profile's text without throwing.
Product adopt_golden_limits(Database& db, const Actor& actor, const GoldenProposal& proposal, const std::string& reason,
                            const std::function<void(const std::string&)>& save);

}  // namespace oledqc
