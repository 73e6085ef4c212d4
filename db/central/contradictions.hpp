#pragma once

#include "db/database.hpp"
#include "spec/lot.hpp"

// A merge makes these checks in its own transaction, so that no record arrives without the conflict that it causes.
namespace oledqc {

/// Raises a conflict unless a closed lot's records, with all that has arrived since, still come to its decision.
void check_decision(Database& db, const Lot& lot);

/// Raises a conflict if a rejected lot was screened or resubmitted twice, or its resubmission holds more modules than
/// have passed a screening that several stations shared.
void check_successors(Database& db, const Lot& rejected);

}  // namespace oledqc
