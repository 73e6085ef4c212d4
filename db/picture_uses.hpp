#pragma once

#include "db/database.hpp"
#include "spec/lot.hpp"

namespace oledqc {

/// A run that a picture has already decided.
struct EarlierUse {
  std::int64_t run_id = 0;
  std::string lot;
  std::string serial;
};

/// Lists the runs that were made from a file with this digest, or that keep such a file as evidence. Only runs that
/// count or are under way are listed, and only those of real lots or of simulated ones.
std::vector<EarlierUse> uses_of_picture(Database& db, const std::string& digest, bool simulated);

}  // namespace oledqc
