#pragma once

#include "reports/json.hpp"
#include "station/workflows/actor.hpp"
#include "station/workflows/lots/planning.hpp"

// Terms can be kept for a supplier or a customer, so that nobody has to give them with each lot.
namespace oledqc {

class Database;

std::vector<KeptTerms> all_kept_terms(Database& db);
/// Tells whether any terms hold for that party's lots of that product.
bool has_kept_terms(Database& db, const TermsScope& scope);

/// Throws InputError for terms that are empty, or under which no lot could be opened.
void check_terms(const Terms& terms);

/// Adds the terms to those that are kept for the scope, and returns them all. Throws InputError.
KeptTerms keep_terms(Database& db, const Actor& actor, const TermsScope& scope, const Terms& terms,
                     const std::string& reason);

/// Throws NotFound if no terms are kept for the scope.
void remove_terms(Database& db, const Actor& actor, const TermsScope& scope, const std::string& reason);

struct AgreedTerms {
  Terms terms;
  std::vector<Message> warnings;
  Terms eased;  ///< These are the kept terms, if the lot's own are easier.
};

/// Puts the request's own terms over those that are kept for its supplier and its customer. Throws Forbidden if they
/// ease an AQL or the severity, and the actor may not do that.
AgreedTerms agreed_terms(Database& db, const Actor& actor, const LotRequest& request);

/// Puts on the new lot's record that its own terms have eased the kept ones, if they have.
void record_easing(Database& db, const Lot& lot, const AgreedTerms& agreed);

/// Gives the terms like "iso-2859-1, major=0.40, critical=crack".
std::string summary_of(const Terms& terms);
Json json_of(const KeptTerms& kept);

}  // namespace oledqc
