#pragma once

#include <random>

#include "db/runs.hpp"

namespace oledqc {

/// Gives the whole record of one good simulated module.
const Run& typical_run();

/// Scatters the readings, lets one of them drift through the year, and makes one module in 250 a defective.
RunResult scattered(RunResult result, double share_of_year, std::mt19937& random);

/// Opens a simulated lot of that size, and records a whole run for each module but the last ten. Each defective has a
/// picture, and one module in ten has a mark that does not count.
Lot add_large_lot(Database& db, const std::string& name, int size, Purpose purpose);

}  // namespace oledqc
