#pragma once

#include "station/workflows/actor.hpp"

// A console that was started without a bench may be given one. The choice is kept beside the records.
namespace oledqc {

struct BenchToKeep {
  std::string file_text;  ///< Without it the bench is the simulator's own, or else there is none.
  bool simulated = false;
};

/// Gives the bench as `--bench` would name it. It is empty if there is none.
std::string kept_bench(const std::string& database);

/// Throws InputError, and then keeps the bench that was there. An earlier bench file is set aside, and not deleted.
void keep_bench(const std::string& database, const Actor& actor, const BenchToKeep& bench);

/// Decodes and checks a bench file that came from a browser. Throws InputError.
std::string uploaded_bench_text(const std::string& bytes, const std::string& name);

}  // namespace oledqc
