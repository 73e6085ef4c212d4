#pragma once

#include "station/sequence/test_sequence.hpp"

namespace oledqc {

class Database;

/// Describes what a calibration holds for. A dark frame holds for one exposure and one way up only, and the camera's
/// response for one product's colour.
std::string camera_settings(Bench& bench, const TestSetup& setup);

struct CalibrationSubject {
  std::string product;  ///< It is empty in a calibration from an early release.
  std::optional<int> socket;
};
/// Reads what `camera_settings` has said of the calibration.
CalibrationSubject subject_of(const Calibration& calibration);

/// Gives the setup the bench's latest calibration, if it has one that holds.
void use_latest_calibration(Database& db, Bench& bench, TestSetup& setup);

}  // namespace oledqc
