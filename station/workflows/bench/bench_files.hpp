#pragma once

#include "fixtures/bench_config.hpp"
#include "station/workflows/bench/bench_choice.hpp"

namespace oledqc {

/// Throws InputError, which names the line.
BenchConfig load_bench_file(const std::string& file);

/// Describes the file's bench, or the simulated one, set up for no product in particular.
BenchConfig describe_bench(const std::string& file_or_sim);

/// Describes the bench as the chosen socket sees it. Throws InputError if the bench has no such socket.
BenchConfig chosen_socket(const BenchConfig& bench, const BenchChoice& choice);

}  // namespace oledqc
