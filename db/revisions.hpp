#pragma once

#include "db/database.hpp"
#include "spec/audit.hpp"

// An adoption is an audit entry. Its subject is the product's id, its version the revision, and its details the
// profile.
namespace oledqc {

/// Loads the product's adoptions, from the lowest revision up. The id may be in any letter case.
std::vector<AuditEntry> load_adoptions(Database& db, const std::string& product);

/// Tells whether a profile has the values of a built-in one, of this release or an earlier one.
bool is_built_in_profile(const std::string& product, const std::string& text);

/// Finds the highest revision that has this profile's values. Returns nothing if it was never adopted.
std::optional<Revision> revision_of(Database& db, const Product& product);

}  // namespace oledqc
