#pragma once

#include "db/database.hpp"
#include "spec/labels/suppliers.hpp"

namespace oledqc {

/// Loads the suppliers of all lots that are not cancelled, on all benches that sync, with the merges of their names.
Suppliers load_suppliers(Database& db);

}  // namespace oledqc
