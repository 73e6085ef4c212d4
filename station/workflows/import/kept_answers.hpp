#pragma once

#include "station/workflows/actor.hpp"
#include "station/workflows/import/column_answers.hpp"

// The answers for a sheet's layout are entries in the audit trail, so it shows who has a column left out.
namespace oledqc {

class Database;

/// Loads the latest answers for each layout that has any.
std::vector<KeptAnswers> load_kept_answers(Database& db);

/// Replaces the layout's answers. Empty ones make it forget them.
void keep_answers(Database& db, const Actor& actor, const KeptAnswers& kept);

}  // namespace oledqc
