#include "station/workflows/lots/severity.hpp"

#include "db/audit.hpp"
#include "db/switching.hpp"
#include "station/workflows/records/audit_trail.hpp"

namespace oledqc {
namespace {

/// Says why the action does not apply. The message is empty if it does.
Message obstacle_to(Action action, const Switching& state) {
  if (action == Action::resumed) return state.discontinued() ? Message() : Message("not_discontinued");
  if (action == Action::reduced_approved && state.severity() == Severity::normal)
    return state.may_reduce() ? Message() : state.outlook().back();
  if (action == Action::reduced_agreed && state.severity() == Severity::normal)
    return state.may_reduce_by_agreement() ? Message() : Message("limit_numbers_are_needed");
  if (action == Action::normal_restored && state.severity() == Severity::reduced) return {};
  return Message("on_other_severity", name_of(state.severity()));
}

}  // namespace

StreamSwitching switching_of(Database& db, const Stream& stream) { return {stream, load_switching(db, stream)}; }

std::vector<Stream> known_streams(Database& db) { return load_streams(db); }

void refuse_if_discontinued(const StreamSwitching& switching) {
  for (const auto& [defect_class, state] : switching.classes) {
    if (!state.discontinued()) continue;
    throw InputError(Message("inspection_is_discontinued", in_quotes(switching.stream.product), name_of(defect_class),
                             state.reason()));
  }
}

Severities present_severities(Database& db, const Stream& stream, Standard standard) {
  const StreamSwitching switching = switching_of(db, stream);
  refuse_if_discontinued(switching);
  if (!has_levels_and_switching(standard))
    return same_severity_for_all(Severity::normal, Message("standard_has_no_switching"));
  Severities severities;
  for (const auto& [defect_class, state] : switching.classes) {
    severities[defect_class] = state.holds_for(standard)
                                   ? ChosenSeverity{state.severity(), state.reason()}
                                   : ChosenSeverity{Severity::normal, Message("reduced_is_of_other_standard",
                                                                              traits_of(state.standard()).title)};
  }
  return severities;
}

StreamSwitching decide_switching(Database& db, const Actor& actor, const SwitchingDecision& decision) {
  require_role(actor, duties::decide_severity);
  if (decision.only == DefectClass::critical) throw InputError(Message("critical_has_no_switching"));
  AuditEntry entry{.action = decision.action,
                   .signature = actor.signature(),
                   .reason = checked_reason(decision.reason),
                   .stream = decision.stream};
  db.write([&] {
    std::vector<Message> obstacles;
    bool is_applied = false;
    for (const auto& [defect_class, state] : load_switching(db, decision.stream)) {
      if (decision.only && *decision.only != defect_class) continue;
      if (const Message obstacle = obstacle_to(decision.action, state); !obstacle.empty()) {
        obstacles.push_back(defect_class == DefectClass::major ? Message("in_major_class", obstacle)
                                                               : Message("in_minor_class", obstacle));
        continue;
      }
      entry.subject = name_of(defect_class);
      add_audit(db, entry);
      is_applied = true;
    }
    if (!is_applied)
      throw InputError(Message("switching_does_not_apply", in_quotes(decision.stream.product), clauses(obstacles)));
  });
  return switching_of(db, decision.stream);
}

}  // namespace oledqc
