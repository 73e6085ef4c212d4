#pragma once

#include "reports/analyses/study_analysis.hpp"
#include "spec/audit.hpp"
#include "spec/studies/exposure.hpp"
#include "station/workflows/actor.hpp"

// Opening studies, and looking at them. Each call throws InputError, and then changes nothing.

namespace oledqc {

class Database;

/// Signs the study, and enrols modules as they are typed. It finds what is wrong with a request before any file is
/// made.
Study plan_study(const Actor& actor, Study study, const std::vector<std::string>& typed_modules);
/// In the console a person is an account. This spells each appraiser as the account does, and refuses one who has none.
Study with_accounts_as_appraisers(Database& db, Study study);

/// Records a planned study, and returns it with its id.
Study start_study(Database& db, const Actor& actor, const Study& planned);

/// Withdraws a study that was a mistake. Its readings stay on record, and its name can be used again.
Study cancel_study(Database& db, const Actor& actor, const std::string& name, const std::string& reason);
/// Records that a study or a reference pair is withdrawn. Call it in a transaction.
void record_withdrawal(Database& db, const Study& study, AuditEntry entry);

Study study_named(Database& db, const std::string& name);
/// Lists the newest first, and leaves out the reference pairs.
std::vector<StudyRecord> all_studies(Database& db);
Analysis analyse_study(Database& db, const Study& study, const Translator& tr);

}  // namespace oledqc
