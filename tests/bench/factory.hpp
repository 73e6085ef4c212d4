#pragma once

#include "support/large_lot.hpp"
#include "support/process.hpp"

namespace oledqc {

inline constexpr int sample_of_a_box = 80;

/// Adds closed lots of ten suppliers that end today, with scattered readings and one defective in 250.
void fill_with_a_year(Database& db, int runs, const std::string& bench);

/// Gives the median time of nine runs of the command. Throws if one fails.
double median_ms(const Arguments& command);

}  // namespace oledqc
