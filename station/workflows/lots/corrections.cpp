#include "station/workflows/lots/corrections.hpp"

#include "db/audit.hpp"
#include "db/imports.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "station/workflows/lots/lot_serials.hpp"
#include "station/workflows/lots/lots.hpp"
#include "station/workflows/office/kept_terms.hpp"
#include "station/workflows/records/audit_trail.hpp"
#include "station/workflows/records/records.hpp"

namespace oledqc {
namespace {

/// `correct` makes the correction in a transaction, and completes its entry for the audit trail.
LotState with_correction(Database& db, const Actor& actor, const std::string& lot_name, Action action,
                         const std::string& reason, const std::function<void(const Lot&, AuditEntry&)>& correct) {
  require_role(actor, duties::overrule_records);
  AuditEntry entry{.action = action, .signature = actor.signature(), .reason = checked_reason(reason)};
  LotState state;
  db.write([&] {
    const Lot lot = lot_named(db, lot_name);
    correct(lot, entry);
    add_lot_audit(db, lot, entry);
    state = load_lot_state(db, load_lot_with_id(db, lot.id));
  });
  return state;
}

void require_accepted(const Lot& lot) {
  if (lot.status != LotStatus::accepted)
    throw InputError(Message("lot_is_not_accepted", in_quotes(lot.name), name_of(lot.status)));
}

AuditEntry import_into(Database& db, const Lot& lot, std::optional<std::int64_t> id) {
  std::vector<AuditEntry> imports = load_audit(db, lot.id);
  std::erase_if(imports,
                [&](const AuditEntry& entry) { return entry.action != Action::imported || (id && entry.id != *id); });
  if (imports.empty()) throw InputError(Message("no_import_to_void", in_quotes(lot.name)));
  return imports.back();
}

}  // namespace

LotState void_run(Database& db, const Actor& actor, const std::string& lot_name, std::int64_t run_id,
                  const std::string& reason) {
  return with_correction(db, actor, lot_name, Action::voided, reason, [&](const Lot& lot, AuditEntry& entry) {
    require_open(db, lot);
    const std::vector<Run> runs = load_runs(db, lot, Detail::verdicts);
    const auto run = std::ranges::find(runs, run_id, &Run::id);
    if (run == runs.end() || !run->counts()) throw InputError(Message("no_run_to_void", in_quotes(lot.name), run_id));
    add_voiding(db, run_id, {entry.signature, entry.reason.english()});
    entry.subject = std::to_string(run_id);
  });
}

VoidedImport void_import(Database& db, const Actor& actor, const std::string& lot_name,
                         std::optional<std::int64_t> entry, const std::string& reason) {
  std::string file;
  std::vector<std::int64_t> runs;
  LotState state =
      with_correction(db, actor, lot_name, Action::import_voided, reason, [&](const Lot& lot, AuditEntry& voiding) {
        require_open(db, lot);
        const AuditEntry import = import_into(db, lot, entry);
        runs = standing_runs_of_import(db, lot, import);
        // A command that is entered twice must not take back an earlier import too.
        if (runs.empty()) throw InputError(Message("import_is_voided_already", in_quotes(import.subject)));
        for (const std::int64_t run_id : runs)
          add_voiding(db, run_id, {voiding.signature, voiding.reason.english(), true});
        file = voiding.subject = import.subject;
      });
  return {std::move(state), file, static_cast<int>(runs.size())};
}

LotState cancel_lot(Database& db, const Actor& actor, const std::string& lot_name, const std::string& reason) {
  require_role(actor, duties::overrule_records);
  recover_abandoned_runs(db);
  return with_correction(db, actor, lot_name, Action::cancelled, reason, [&](const Lot& lot, AuditEntry& entry) {
    if (lot.closed) throw InputError(Message("only_open_lot_is_cancelled", in_quotes(lot.name), name_of(lot.status)));
    const LotState state = load_lot_state(db, lot);
    require_no_test_under_way(state);
    entry.subject = evidence_subject(state.tally);
  });
}

LotState hold_lot(Database& db, const Actor& actor, const std::string& lot_name, const std::string& reason) {
  return with_correction(db, actor, lot_name, Action::held, reason, [&](const Lot& lot, AuditEntry& entry) {
    require_accepted(lot);
    const std::vector<AuditEntry> trail = load_audit(db, lot.id);
    if (!standing_holds(trail).empty()) throw InputError(Message("lot_is_held_already", in_quotes(lot.name)));
    entry.subject = std::to_string(holds_in(trail) + 1);
  });
}

LotState release_lot(Database& db, const Actor& actor, const std::string& lot_name, const std::string& reason) {
  return with_correction(db, actor, lot_name, Action::released, reason, [&](const Lot& lot, AuditEntry& entry) {
    require_accepted(lot);
    const std::vector<AuditEntry> trail = load_audit(db, lot.id);
    if (standing_holds(trail).empty()) throw InputError(Message("lot_is_not_held", in_quotes(lot.name)));
    entry.subject = std::to_string(holds_in(trail));
  });
}

OpenedLot amend_lot(Database& db, const Actor& actor, const std::string& name, const Amendment& amendment) {
  require_role(actor, duties::overrule_records);
  const AuditEntry entry{
      .action = Action::amended, .signature = actor.signature(), .reason = checked_reason(amendment.reason)};
  std::vector<Message> warnings;
  db.write([&] {
    const Lot lot = lot_named(db, name);
    if (lot.status == LotStatus::cancelled) require_open(db, lot);
    const Order& was = lot.order;
    const Order order =
        checked_order({amendment.customer.value_or(was.customer), amendment.order_number.value_or(was.number),
                       amendment.date_code.value_or(was.date_code)});
    if (order == was && amendment.serials.empty()) throw InputError(Message("nothing_to_amend"));
    if (!amendment.serials.empty()) warnings = record_serials(db, lot, amendment.serials, entry);
    if (order != was) amend_order(db, lot, order, entry);
    if (order.customer != was.customer && has_kept_terms(db, {Party::customer, order.customer, lot.product_id}))
      warnings.push_back(Message("terms_come_too_late", in_quotes(order.customer)));
  });
  return {load_lot_state(db, lot_named(db, name)), warnings};
}

}  // namespace oledqc
