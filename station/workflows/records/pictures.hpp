#pragma once

#include "station/workflows/actor.hpp"

namespace oledqc {

class Database;

/// Returns the run's marked picture as JPEG. Throws NotFound.
std::string run_picture(Database& db, std::int64_t run_id);

/// Returns the enlarged picture of one of the camera's marks as JPEG. Throws NotFound.
std::string mark_picture(Database& db, std::int64_t run_id, std::int64_t mark);

}  // namespace oledqc
