#pragma once

#include "db/database.hpp"
#include "spec/studies/reference.hpp"

namespace oledqc {

/// Stores the study, and returns it with its id. Throws InputError if the name is taken.
Study add_study(Database& db, Study study);

/// Throws InputError if there is no study of that name.
Study load_study(Database& db, const std::string& name);
StudyRecord load_record(Database& db, const Study& study);

std::optional<Ruling> cancellation_of_study(Database& db, std::int64_t study_id);
/// Throws InputError if the study has been cancelled, by this process or another.
void require_not_cancelled(Database& db, const Study& study);

/// Loads the studies, newest first. Reference pairs are left out.
std::vector<Study> load_studies(Database& db);
std::vector<std::string> studies_with_serial(Database& db, const std::string& serial);

void add_event(Database& db, const Study& study, const StudyEvent& event);

/// Loads the reference pair that is in force for each product that has one.
std::vector<Study> reference_pairs(Database& db, bool simulated);
bool has_reference_pair(Database& db, const std::string& product, bool simulated);
std::int64_t count_studies(Database& db);

/// An empty text in the filter matches every check.
struct CheckFilter {
  bool simulated = false;
  std::string bench;
  std::string product;
  int most = 1;  ///< -1 sets no limit.
};

/// Loads the matching checks, newest first.
std::vector<ReferenceCheck> latest_checks(Database& db, const CheckFilter& filter);

/// Lists the lots that a bench tested from one moment to another, each with its number of modules.
/// An empty moment leaves that end open.
std::vector<std::pair<std::string, int>> lots_tested(Database& db, const std::string& bench, bool simulated,
                                                     const std::string& from, const std::string& to);

/// Finds the study and the event with which the station began to drive a module on this bench, if that was neither
/// stopped nor followed by any test there.
std::optional<std::pair<Study, StudyEvent>> unfinished_drive(Database& db, const std::string& bench, bool simulated);

std::string study_name(Database& db, std::int64_t id);

}  // namespace oledqc
