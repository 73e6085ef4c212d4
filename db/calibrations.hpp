#pragma once

#include "db/database.hpp"
#include "spec/calibration.hpp"

namespace oledqc {

/// Stores the calibration, and returns its id.
std::int64_t add_calibration(Database& db, const Calibration& calibration, bool simulated);

/// Finds this bench's latest calibration with this camera and these settings.
std::optional<Calibration> find_calibration(Database& db, const std::string& bench, const std::string& camera,
                                            bool simulated);

/// Lists every calibration, oldest first, without its dark picture and its flat field.
std::vector<Calibration> load_calibrations(Database& db, bool simulated);

/// Returns when the bench was last calibrated, with any camera. The text is empty if it never was.
std::string last_calibrated_at(Database& db, const std::string& bench, bool simulated);

}  // namespace oledqc
