#pragma once

#include "station/workflows/lots/planning.hpp"
#include "station/workflows/lots/severity.hpp"

// A supplier's inspection follows the supplier, and not the spelling of the name.
namespace oledqc {

class Database;

struct SupplierTerms {
  Severities severities;
  std::vector<Message> warnings;
};

/// Weighs the supplier of a lot that is about to be opened, in that transaction. A new name
/// that differs from a known one only in its legal form is merged into that. Throws InputError for a new name that may
/// be a way round tightened or discontinued inspection.
SupplierTerms admit_supplier(Database& db, const Actor& actor, const LotRequest& request, const Stream& stream);

/// Lists each supplier's name, with the other names that were merged into it.
std::map<std::string, std::vector<std::string>> all_suppliers(Database& db);

/// From now on `name` is the supplier `into`, also in past lots. Returns how that supplier's inspection now stands.
/// Throws InputError if `name` is not on record, or is that supplier already.
std::vector<StreamSwitching> merge_suppliers(Database& db, const Actor& actor, const std::string& name,
                                             const std::string& into, const std::string& reason);

/// Makes a name a supplier of its own, also after it was merged, and returns how its inspection stands.
std::vector<StreamSwitching> part_supplier(Database& db, const Actor& actor, const std::string& name,
                                           const std::string& reason);

}  // namespace oledqc
