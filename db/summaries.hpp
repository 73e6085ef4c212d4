#pragma once

#include "db/database.hpp"
#include "spec/delivery.hpp"
#include "spec/process.hpp"

// A closed lot's slices are kept beside its records. Only original inspections have any.
namespace oledqc {

/// Stores the lot's slices. Call it when the lot is closed.
void summarise(Database& db, const Lot& lot);

/// Names the lots whose summaries do not add up to what their records give.
std::vector<std::string> lots_with_false_summaries(Database& db);

/// Loads the slices, oldest first. The latest slices of each product come with their single readings, for at least
/// `latest_modules` modules.
std::vector<Slice> load_slices(Database& db, const ProcessFilter& filter, int latest_modules);

/// Loads every lot that was delivered and not cancelled, oldest first. Each has the name that its supplier has today.
std::vector<Delivery> load_deliveries(Database& db, bool simulated);

}  // namespace oledqc
