#pragma once

#include "spec/sampling/draw.hpp"
#include "station/workflows/lots/lots.hpp"

// A production lot tests every module. Its line stops after failures in a row, and what passed can be sampled.
namespace oledqc {

/// Throws InputError unless it is a production lot.
void require_production(const Lot& lot);

/// Says why the lot's line is stopped, and is empty while it runs. That follows from the runs alone, so no crash can
/// lose a stop.
Message line_stop_of(Database& db, const Lot& lot);

/// Throws InputError while the line is stopped.
void require_line_running(Database& db, const Lot& lot);

/// Records that an engineer has looked, and what was found. Throws InputError unless the line is stopped.
LotState resume_line(Database& db, const Actor& actor, const std::string& name, const std::string& reason);

/// Opens the lot that samples what has passed in a closed production lot. Of `plan`, only the name and the plan's
/// terms count. Without a name, the new lot has the production lot's and "-Q".
LotState start_outgoing_sample(Database& db, const Actor& actor, const std::string& name, LotRequest plan);

/// Throws InputError if the lot is an outgoing sample, and that module has not passed in its production lot.
void require_passed_in_production(Database& db, const Lot& lot, const std::string& serial);

/// Draws the lot's sample. The picks of an outgoing sample have their serials.
std::vector<Pick> draw_from(Database& db, const Lot& lot, const Packing& packing);

/// Lists serials for a simulated sample: those of an outgoing sample's draw, or else the first of the lot's own.
std::vector<std::string> serials_to_draw(Database& db, const Lot& lot);

}  // namespace oledqc
