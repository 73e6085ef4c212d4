#pragma once

#include "reports/analyses/analysis.hpp"
#include "reports/statistics/alarms.hpp"

namespace oledqc {

class Database;

/// Throws InputError for a day or a product that is none.
Analysis analyse_process(Database& db, const ProcessFilter& filter, const Translator& tr);

/// Finds the alarms in the bench's latest modules of this lot's product.
std::vector<Alarm> alarms_for(Database& db, const Lot& lot, const std::string& bench);

}  // namespace oledqc
