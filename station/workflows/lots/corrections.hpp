#pragma once

#include "station/workflows/lots/lot_state.hpp"
#include "station/workflows/lots/lots.hpp"

// A mistake in a lot is corrected by a new record, with a name and a reason. What it corrects stays on record. Each of
// these workflows throws InputError, and then changes nothing.
namespace oledqc {

class Database;

/// The run no longer counts. It must be a verdict in this open lot.
LotState void_run(Database& db, const Actor& actor, const std::string& lot_name, std::int64_t run_id,
                  const std::string& reason);

struct VoidedImport : LotState {
  std::string file;
  int voided_runs = 0;
};

/// Voids every run of an import into this open lot. `entry` is its number in the audit trail, and without that it is
/// the latest import.
VoidedImport void_import(Database& db, const Actor& actor, const std::string& lot_name,
                         std::optional<std::int64_t> entry, const std::string& reason);

/// Withdraws an open lot, screening or resubmission. It counts nowhere, and its id can be opened again.
LotState cancel_lot(Database& db, const Actor& actor, const std::string& lot_name, const std::string& reason);

/// An accepted lot has no certificate from its hold to its release.
LotState hold_lot(Database& db, const Actor& actor, const std::string& lot_name, const std::string& reason);
LotState release_lot(Database& db, const Actor& actor, const std::string& lot_name, const std::string& reason);

/// What is absent stays as it is, and an empty text clears it.
struct Amendment {
  std::optional<std::string> customer, order_number, date_code;
  SerialList serials;
  std::string reason;
};

/// Corrects what the lot's papers say of its order and its serials, also after it was closed. Its plans stay.
OpenedLot amend_lot(Database& db, const Actor& actor, const std::string& name, const Amendment& amendment);

}  // namespace oledqc
