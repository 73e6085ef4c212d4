#include "station/workflows/studies/studies.hpp"

#include "db/audit.hpp"
#include "db/studies.hpp"
#include "station/workflows/records/audit_trail.hpp"
#include "station/workflows/studies/chamber.hpp"

namespace oledqc {

Study plan_study(const Actor& actor, Study study, const std::vector<std::string>& typed_modules) {
  study.opened = actor.signature();
  return with_modules(std::move(study), typed_modules);
}

Study start_study(Database& db, const Actor& actor, const Study& planned) {
  require_role(actor, duties::plan_studies);
  return add_study(db, planned);
}

void record_withdrawal(Database& db, const Study& study, AuditEntry entry) {
  add_event(db, study, {.what = StudyEventKind::cancelled, .signature = entry.signature, .detail = entry.reason});
  entry.stream = {.product = study.product.id, .simulated = study.simulated};
  add_audit(db, entry);
}

Study cancel_study(Database& db, const Actor& actor, const std::string& name, const std::string& reason) {
  require_role(actor, duties::plan_studies);
  const Message why = checked_reason(reason);
  db.write([&] {
    const Study study = load_study(db, name);
    if (study.kind == StudyKind::reference) throw InputError(Message("study_is_reference_pair"));
    require_not_cancelled(db, study);
    for (const StudyModule& module : study.modules) {
      if (db.run_locks().is_held(drive_lock(study, module.serial)))
        throw InputError(Message("module_has_power", in_quotes(module.serial)));
    }
    record_withdrawal(db, study, {Action::study_cancelled, actor.signature(), study.name, why});
  });
  return load_study(db, name);
}

Study study_named(Database& db, const std::string& name) { return load_study(db, name); }

std::vector<Study> all_studies(Database& db) { return load_studies(db); }

Analysis analyse_study(Database& db, const Study& study, const Translator& tr) {
  return study_analysis(load_record(db, study), tr);
}

}  // namespace oledqc
