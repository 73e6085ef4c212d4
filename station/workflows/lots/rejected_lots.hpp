#pragma once

#include "spec/audit.hpp"
#include "station/workflows/lots/lot_state.hpp"

// These workflows decide what becomes of a rejected lot. Its screening's name may stand for it. Each of them throws
// InputError, and then changes nothing.
namespace oledqc {

class Database;

/// Records what becomes of the rejected lot, in place of any earlier disposition. Returns the lot that was named.
LotState dispose_of_lot(Database& db, const Actor& actor, const std::string& name, Disposition disposition,
                        const std::string& reason);

struct ScreeningRequest {
  std::optional<std::string> name;  ///< Without it the screening has the rejected lot's name and "-S".
  std::string reason;
};

/// Opens a lot in which every module of the rejected one is tested, and returns the new lot.
LotState start_screening(Database& db, const Actor& actor, const std::string& name, const ScreeningRequest& request);

struct ResubmissionRequest {
  std::optional<std::string> name;   ///< Without it the resubmission has the rejected lot's name and "-R".
  std::optional<std::int64_t> size;  ///< Without it the size is what passed the screening.
  Severity severity = Severity::tightened;
  std::string reason;
};

/// Opens a lot in which the rejected one is sampled again, in every class, and returns the new lot.
LotState resubmit_lot(Database& db, const Actor& actor, const std::string& name, const ResubmissionRequest& request);

/// Lists the lots that have the same modules as this one, from the first of them. Cancelled ones are left out.
std::vector<Lot> family_of(Database& db, const Lot& lot);

/// Gives what has been decided to become of a rejected lot. Its screening has the same answer.
std::vector<AuditEntry> sequel_of(Database& db, const Lot& lot);

}  // namespace oledqc
