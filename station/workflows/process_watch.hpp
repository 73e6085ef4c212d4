#pragma once

#include "db/database.hpp"
#include "reports/analyses/analysis.hpp"
#include "reports/statistics/alarms.hpp"

namespace oledqc {

/// Throws InputError for a day or a product that is none.
Analysis analyse_process(Database& db, const ProcessFilter& filter, const Translator& tr);

/// From the bench's latest modules of this lot's product.
std::vector<Alarm> alarms_for(Database& db, const Lot& lot, const std::string& bench);

inline Json json_of(const Alarm& alarm) {
  return {{"kind", name_of(alarm.kind)}, {"subject", alarm.subject}, {"text", alarm.text}};
}

}  // namespace oledqc
