#pragma once

#include "spec/audit.hpp"

namespace oledqc {

class Database;

bool is_disposition(const std::optional<AuditEntry>& entry, Disposition disposition);

/// Says why a lot must not be released, and is empty if it may. A person may have put it on hold, or a cancelled lot
/// with its id may be in conflict. A resubmission is also held if a rejected lot earlier in its chain was scrapped, or
/// was returned after it had been resubmitted.
Message hold_on(Database& db, const Lot& lot);

/// Lists the lots whose holds can follow from this one: those that have its id after it, and its resubmissions.
std::vector<Lot> lots_following(Database& db, const Lot& lot);

/// All that may keep a lot from its certificate, whatever its sample says.
struct Release {
  std::vector<AuditEntry> trail;
  Message hold;

  std::vector<AuditEntry> conflicts() const { return unsettled(trail); }
  bool is_withheld_after_conflict() const { return oledqc::is_withheld(trail); }
  bool is_withheld() const { return is_withheld_after_conflict() || !hold.empty(); }
};

Release release_of(Database& db, const Lot& lot);

}  // namespace oledqc
