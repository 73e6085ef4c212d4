#include "station/workflows/lots/rejected_lots.hpp"

#include <spdlog/spdlog.h>

#include "db/audit.hpp"
#include "db/lots.hpp"
#include "station/workflows/lots/release.hpp"
#include "station/workflows/lots/severity.hpp"
#include "station/workflows/records/audit_trail.hpp"

namespace oledqc {
namespace {

Lot rejected_lot(Database& db, const std::string& name) {
  Lot lot = lot_named(db, name);
  if (lot.purpose == Purpose::screening) lot = load_lot(db, lot.parent);
  if (lot.status == LotStatus::rejected) return lot;
  throw InputError(Message("lot_is_not_rejected", in_quotes(lot.name), name_of(lot.status)));
}

std::optional<Lot> successor_of(Database& db, const Lot& lot, Purpose purpose) {
  const std::vector<Lot> lots = lots_made_from(db, lot);
  const auto found = std::ranges::find(lots, purpose, &Lot::purpose);
  return found == lots.end() ? std::nullopt : std::optional(*found);
}

bool has_disposition(Database& db, const Lot& lot, Disposition disposition) {
  return is_disposition(latest_disposition(load_audit(db, lot.id)), disposition);
}

LotRequest request_like(const Lot& lot, const std::string& name) {
  return {.name = name,
          .product = lot.product(),
          .size = lot.size,
          .terms = terms_of(lot),
          .simulated = lot.simulated,
          .supplier = lot.supplier,
          .order = lot.order};
}

/// Call it in a transaction.
Lot add_successor(Database& db, const Lot& rejected, Lot lot, Purpose purpose, const Message& reason) {
  for (const Purpose earlier : {Purpose::resubmission, purpose}) {
    if (const auto other = successor_of(db, rejected, earlier)) {
      throw InputError(
          Message("lot_has_successor", in_quotes(rejected.name), name_of(earlier), in_quotes(other->name)));
    }
  }
  if (has_disposition(db, rejected, Disposition::scrapped)) {
    throw InputError(Message("lot_was_scrapped", in_quotes(rejected.name)));
  }
  lot.purpose = purpose;
  lot.parent = rejected.name;
  add_lot_audit(db, rejected,
                {.action = purpose == Purpose::screening ? Action::screening : Action::resubmitted,
                 .signature = lot.opened,
                 .subject = lot.name,
                 .reason = reason});
  lot = add_lot(db, lot);
  spdlog::info("{}lot {} opened", lot.simulated ? "SIMULATED " : "", in_quotes(lot.name));
  return lot;
}

std::int64_t size_after_screening(Database& db, const Lot& rejected, std::optional<std::int64_t> given) {
  const std::optional<Lot> screening = successor_of(db, rejected, Purpose::screening);
  if (screening && !screening->closed) {
    throw InputError(Message("screening_still_open", in_quotes(screening->name)));
  }
  if (given > rejected.size) throw InputError(Message("size_above_lot", rejected.size));
  if (screening) {
    const int passed = load_lot_summary(db, *screening).counts.good_modules;
    if (given > passed && !has_disposition(db, rejected, Disposition::rework)) {
      throw InputError(Message("size_above_screening", passed));
    }
    return given.value_or(passed);
  }
  if (given) return *given;
  throw InputError(Message("lot_not_screened", in_quotes(rejected.name)));
}

}  // namespace

LotState dispose_of_lot(Database& db, const Actor& actor, const std::string& name, Disposition disposition,
                        const std::string& reason) {
  require_role(actor, duties::overrule_records);
  const AuditEntry entry{.action = Action::disposition,
                         .signature = actor.signature(),
                         .subject = name_of(disposition),
                         .reason = checked_reason(reason)};
  db.write([&] { add_lot_audit(db, rejected_lot(db, name), entry); });
  return load_lot_state(db, lot_named(db, name));
}

LotState start_screening(Database& db, const Actor& actor, const std::string& name, const ScreeningRequest& request) {
  require_role(actor, duties::overrule_records);
  const Message reason = checked_reason(request.reason);
  const Lot rejected = rejected_lot(db, name);
  Lot screening = plan_sorting(request_like(rejected, request.name.value_or(rejected.name + "-S")), actor.signature());
  db.write([&] { screening = add_successor(db, rejected, screening, Purpose::screening, reason); });
  return load_lot_state(db, screening);
}

LotState resubmit_lot(Database& db, const Actor& actor, const std::string& name, const ResubmissionRequest& request) {
  require_role(actor, duties::overrule_records);
  const Message reason = checked_reason(request.reason);
  if (request.severity == Severity::reduced) throw InputError(Message("resubmission_not_reduced"));
  const Lot rejected = rejected_lot(db, name);
  Lot resubmission;
  db.write([&] {
    Severities severities = present_severities(db, rejected.stream(), rejected.standard);
    for (auto& [defect_class, chosen] : severities) {
      // Resubmitting must not be a way round tightened inspection.
      if (chosen.severity != Severity::tightened && has_levels_and_switching(rejected.standard))
        chosen = {request.severity, Message("chosen_for_resubmission", actor.name)};
    }
    LotRequest again = request_like(rejected, request.name.value_or(rejected.name + "-R"));
    again.size = size_after_screening(db, rejected, request.size);
    resubmission =
        add_successor(db, rejected, plan_lot(again, severities, actor.signature()), Purpose::resubmission, reason);
  });
  return load_lot_state(db, resubmission);
}

std::vector<Lot> family_of(Database& db, const Lot& lot) {
  std::vector<Lot> family{lot};
  while (!family.front().parent.empty()) family.front() = load_lot(db, family.front().parent);
  for (std::size_t index = 0; index < family.size(); ++index) {
    for (Lot& successor : lots_made_from(db, family[index])) family.push_back(std::move(successor));
  }
  return family;
}

std::vector<AuditEntry> sequel_of(Database& db, const Lot& lot) {
  std::vector<AuditEntry> entries = trail_of(db, lot.purpose == Purpose::screening ? load_lot(db, lot.parent) : lot);
  std::erase_if(entries, [](const AuditEntry& entry) {
    return entry.action != Action::disposition && entry.action != Action::screening &&
           entry.action != Action::resubmitted;
  });
  return entries;
}

}  // namespace oledqc
