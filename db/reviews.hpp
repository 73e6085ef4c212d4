#pragma once

#include "db/database.hpp"
#include "spec/lot.hpp"

namespace oledqc {

/// Stores the result that the inspector's answer gives. It stands in for the run's own, which stays as it was.
void add_review(Database& db, std::int64_t run_id, const RunResult& result, const Signature& signature);

}  // namespace oledqc
