#pragma once

#include "db/central/layout.hpp"

namespace oledqc {

/// Sends this file's own records after `link`, in batches that arrive whole or not at all.
/// Returns how many the central database lacked.
std::int64_t send_records(Database& db, Postgres& central, const Layout& layout, const std::string& station,
                          std::int64_t link);

/// Gives the statement by which a station follows these lots. It must run in the station's turn.
std::string following(const Postgres& central, const std::string& station, const std::vector<std::string>& lots);

}  // namespace oledqc
