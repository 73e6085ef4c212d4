#pragma once

#include "db/database.hpp"
#include "spec/lot.hpp"

namespace oledqc {

/// Returns how long after its closing a lot's pictures are kept. At first it is empty, which keeps them for ever.
std::optional<int> retention_days(Database& db);
void set_retention(Database& db, std::optional<int> days, const Signature& signature, const Message& reason);

/// Deletes the pictures that are past retention, and records that. Returns the number of their runs.
int prune_pictures(Database& db, const Signature& signature);

}  // namespace oledqc
