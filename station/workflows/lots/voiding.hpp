#pragma once

#include "station/workflows/lots/lot_state.hpp"

namespace oledqc {

class Database;

/// The run stays on record, and no longer counts. Throws InputError unless it is a verdict in this open lot.
LotState void_run(Database& db, const Actor& actor, const std::string& lot_name, std::int64_t run_id,
                  const std::string& reason);

}  // namespace oledqc
