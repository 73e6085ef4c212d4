#pragma once

#include "db/database.hpp"
#include "spec/labels/serial_range.hpp"
#include "spec/lot.hpp"

// A lot's serials are a part of an audit entry, and a later entry replaces them. If two benches have each made the
// latest, the lot has the serials of both.
namespace oledqc {

bool has_serial_list(Database& db, const Lot& lot);
SerialList load_serial_list(Database& db, const Lot& lot);

/// Gives the ids of the lots that list any spelling of the serial.
std::set<std::int64_t> lots_listing(Database& db, const std::string& serial);

/// Finds the modules of the list that have a failed run in another lot of the lot's product, with that lot's id.
std::set<std::pair<std::int64_t, std::string>> failed_runs_among(Database& db, const Lot& lot, const SerialList& list);

}  // namespace oledqc
