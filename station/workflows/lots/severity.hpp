#pragma once

#include "spec/audit.hpp"
#include "spec/sampling/switching.hpp"
#include "station/workflows/actor.hpp"
#include "station/workflows/lots/planning.hpp"

namespace oledqc {

class Database;

/// Where switching stands for one product from one supplier.
struct StreamSwitching {
  Stream stream;
  std::map<DefectClass, Switching> classes;
};

StreamSwitching switching_of(Database& db, const Stream& stream);
/// Lists the streams that have had a lot.
std::vector<Stream> known_streams(Database& db);

/// Throws InputError if inspection is discontinued in any class.
void refuse_if_discontinued(const StreamSwitching& switching);

/// Gives the severities on which the stream's next lot is inspected. Throws InputError if inspection is discontinued.
Severities present_severities(Database& db, const Stream& stream, Standard standard);

struct SwitchingDecision {
  Stream stream;
  Action action = Action::resumed;  ///< It is `reduced_approved`, `reduced_agreed`, `normal_restored` or `resumed`.
  std::optional<DefectClass> only;  ///< Without it the decision is for each class that it applies to.
  std::string reason;
};

/// Records the decision. Throws InputError, which says why, if it applies to no class.
StreamSwitching decide_switching(Database& db, const Actor& actor, const SwitchingDecision& decision);

}  // namespace oledqc
