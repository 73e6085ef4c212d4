#pragma once

#include "station/workflows/bench/bench_checks.hpp"

namespace oledqc {

/// Finds the parts of a starter bench that holds a good module, and tunes its camera. The result's bench has the new
/// file's text, and its findings are the doctor's. The choice names no bench for the real one, or else a simulated one.
/// `tell` gets a sentence for each thing that is found.
/// Throws BenchError with the remedy for a part that is missing or miswired, and InputError for a bad request.
Examination set_up_bench(const Actor& actor, const BenchAccess& access, const SetupRequest& request,
                         const Product& product, const std::function<void(const std::string&)>& tell);

}  // namespace oledqc
