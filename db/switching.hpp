#pragma once

#include "db/database.hpp"
#include "spec/audit.hpp"
#include "spec/sampling/switching.hpp"

namespace oledqc {

using ClassSwitching = std::map<DefectClass, Switching>;

/// The state is worked out from the audit trail each time, so that it cannot differ from the records.
/// The letter case of the product's id and the supplier's name does not matter.
ClassSwitching load_switching(Database& db, const Stream& stream);

/// Lists the streams that have had a lot.
std::vector<Stream> load_streams(Database& db);

}  // namespace oledqc
