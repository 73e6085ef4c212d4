#pragma once

#include "db/central/postgres.hpp"
#include "db/database.hpp"
#include "spec/record_state.hpp"

namespace oledqc {

/// What a station fetches besides the lots that it has opened.
struct FetchScope {
  bool office = false;            ///< The office fetches every station's records.
  std::vector<std::string> lots;  ///< The station joins these lots of other benches.
};

/// Sends what the central database lacks, and fetches what this station needs. It may be cut off at any point.
/// Throws BenchError if the server fails, and InputError if its database is not for this program.
SyncCounts synchronise(Database& db, Postgres& central, const FetchScope& scope);

SyncState sync_state(Database& db);

}  // namespace oledqc
