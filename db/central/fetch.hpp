#pragma once

#include "db/central/layout.hpp"

namespace oledqc {

struct FetchRange {
  std::string station;
  bool everything = false;  ///< If it is false, only the lots that the station follows are fetched.
  std::int64_t after = 0;   ///< This and `through` are places in the order of arrival.
  std::int64_t through = 0;
};

struct Fetched {
  std::int64_t records = 0;
  std::vector<std::string> new_lots;
};

/// Adds the other stations' records, and every station's switching history. It never holds this file's lock
/// while it waits for the server, nor for long.
Fetched fetch_records(Database& db, Postgres& central, const Layout& layout, const FetchRange& range);

/// A migration has guessed the moments of the records that were fetched before schema 11. This takes the central
/// database's instead, once, so that all stations agree on them.
void replace_guessed_moments(Database& db, Postgres& central, std::int64_t fetched_through);

}  // namespace oledqc
