#pragma once

#include "db/database.hpp"
#include "spec/lot.hpp"

// A merge makes these checks in its own transaction, so that no record arrives without the conflict that it causes.
namespace oledqc {

/// Raises the conflicts that a lot's records now come to, and summarises it again if it is closed.
void check_lot(Database& db, const Lot& lot);

/// Does that for every decided lot that has runs of several stations. Earlier releases sorted those runs by the clock,
/// and may have decided on the wrong sample.
void check_shared_lots(Database& db);

}  // namespace oledqc
