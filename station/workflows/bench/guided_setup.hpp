#pragma once

#include "station/workflows/bench/bench_choice.hpp"
#include "station/sequence/doctor.hpp"

namespace oledqc {

struct BenchFound {
  BenchConfig config;             ///< Its text is the bench file.
  std::vector<Finding> findings;  ///< The doctor's, of the bench as that file describes it.
};

/// Finds the parts of a starter bench that holds a good module, and tunes its camera. `choice` names no bench for the
/// real one, or else a simulated one. `tell` gets a sentence for each thing that is found.
/// Throws BenchError with the remedy for a part that is missing or miswired, and InputError for a bad request.
BenchFound set_up_bench(const SetupRequest& request, const BenchChoice& choice, const Product& product, Clock& clock,
                        const std::atomic<bool>& stop, const std::function<void(const std::string&)>& tell);

}  // namespace oledqc
