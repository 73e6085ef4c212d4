#include "station/workflows/lots/release.hpp"

#include "db/audit.hpp"
#include "db/lots.hpp"

namespace oledqc {
namespace {

/// A lot may be returned to its maker, and come back as a resubmission. So only a later return holds one.
bool is_after_resubmission(const AuditEntry& disposition, const std::vector<AuditEntry>& trail,
                           const Lot& resubmission) {
  return std::ranges::none_of(trail, [&](const AuditEntry& entry) {
    return entry.action == Action::resubmitted && entry.subject == resubmission.name && entry.place > disposition.place;
  });
}

}  // namespace

bool is_disposition(const std::optional<AuditEntry>& entry, Disposition disposition) {
  return entry && find_named<Disposition>(entry->subject) == disposition;
}

// The views lot_states and held_resubmissions in db/central/schema.sql have the same rules.
Message hold_on(Database& db, const Lot& lot) {
  std::vector<Message> holds;
  for (const AuditEntry& hold : standing_holds(load_audit(db, lot.id)))
    holds.push_back(Message("lot_is_held", in_quotes(lot.name), hold.signature.by, hold.reason));
  if (!holds.empty() && lot.status == LotStatus::accepted) return clauses(holds);
  for (const Lot& earlier : earlier_openings_of(db, lot)) {
    const std::vector<AuditEntry> trail = load_audit(db, earlier.id);
    if (!unsettled(trail).empty() || is_withheld(trail))
      return Message("follows_disputed_lot", in_quotes(lot.name), in_quotes(earlier.name));
  }
  for (Lot successor = lot; successor.purpose == Purpose::resubmission;) {
    Lot rejected = load_lot(db, successor.parent);
    const std::vector<AuditEntry> trail = load_audit(db, rejected.id);
    const std::optional<AuditEntry> disposition = latest_disposition(trail);
    if (is_disposition(disposition, Disposition::scrapped))
      return Message("follows_scrapped_lot", in_quotes(lot.name), in_quotes(rejected.name));
    if (is_disposition(disposition, Disposition::returned) && is_after_resubmission(*disposition, trail, successor))
      return Message("follows_returned_lot", in_quotes(lot.name), in_quotes(rejected.name));
    successor = std::move(rejected);
  }
  return {};
}

std::vector<Lot> lots_following(Database& db, const Lot& lot) {
  std::vector<Lot> followers = lots_called(db, lot.name);
  std::erase_if(followers, [&](const Lot& other) { return other.opening <= lot.opening; });
  for (std::vector<Lot> rejected{lot}; !rejected.empty();) {
    const std::vector<Lot> successors = lots_made_from(db, rejected.back());
    rejected.pop_back();
    for (const Lot& successor : successors) {
      if (successor.purpose != Purpose::resubmission) continue;
      followers.push_back(successor);
      rejected.push_back(successor);
    }
  }
  return followers;
}

Release release_of(Database& db, const Lot& lot) {
  Release release;
  db.read([&] { release = {load_audit(db, lot.id), hold_on(db, lot)}; });
  return release;
}

}  // namespace oledqc
