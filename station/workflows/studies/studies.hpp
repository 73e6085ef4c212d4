#pragma once

#include "reports/analyses/study_analysis.hpp"
#include "station/workflows/actor.hpp"

// Opening studies, and looking at them. Each call throws InputError, and then changes nothing.

namespace oledqc {

class Database;

/// Signs the study, and enrols modules as they are typed. It finds what is wrong with a request before any file is
/// made.
Study plan_study(const Actor& actor, Study study, const std::vector<std::string>& typed_modules);
/// Records a planned study, and returns it with its id.
Study start_study(Database& db, const Actor& actor, const Study& planned);

Study study_named(Database& db, const std::string& name);
/// Lists the newest first, and leaves out the reference pairs.
std::vector<Study> all_studies(Database& db);
Analysis analyse_study(Database& db, const Study& study, const Translator& tr);

}  // namespace oledqc
