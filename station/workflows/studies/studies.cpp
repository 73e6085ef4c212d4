#include "station/workflows/studies/studies.hpp"

#include "db/studies.hpp"

namespace oledqc {

Study plan_study(const Actor& actor, Study study, const std::vector<std::string>& typed_modules) {
  study.opened = actor.signature();
  return with_modules(std::move(study), typed_modules);
}

Study start_study(Database& db, const Actor& actor, const Study& planned) {
  require_role(actor, duties::plan_studies);
  return add_study(db, planned);
}

Study study_named(Database& db, const std::string& name) { return load_study(db, name); }

std::vector<Study> all_studies(Database& db) { return load_studies(db); }

Analysis analyse_study(Database& db, const Study& study, const Translator& tr) {
  return study_analysis(load_record(db, study), tr);
}

}  // namespace oledqc
