#pragma once

#include "db/database.hpp"
#include "spec/audit.hpp"
#include "spec/sampling/switching.hpp"

namespace oledqc {

using ClassSwitching = std::map<DefectClass, Switching>;

/// The state is worked out from the audit trail each time, so that it cannot differ from the records.
/// The letter case of the product's id does not matter, and any of the supplier's names will do.
ClassSwitching load_switching(Database& db, const Stream& stream);

/// Lists the streams that have had a lot which was not cancelled, each under its supplier's name.
std::vector<Stream> load_streams(Database& db);

}  // namespace oledqc
