#pragma once

#include "station/sequence/doctor.hpp"
#include "station/workflows/actor.hpp"
#include "station/workflows/bench/bench_access.hpp"

// What an engineer does to prove a bench. Nothing here goes into a lot.

namespace oledqc {

class Database;

struct Examination {
  BenchConfig bench;
  std::vector<Finding> findings;

  bool is_sound() const { return std::ranges::count(findings, Health::fault, &Finding::health) == 0; }
};

/// Makes the doctor's checks. With a load, which is a resistor in place of the module, it checks the drive rail's
/// meter. With the records, its test uses the bench's calibration.
Examination examine_bench(const Actor& actor, const BenchAccess& access, const Product& product,
                          const std::optional<std::string>& typed_load = {}, Database* records = nullptr);
/// Checks a real bench without switching any supply on, since the voltages that are safe depend on the product.
Examination examine_unpowered_bench(const Actor& actor, const BenchAccess& access);

/// Tests the seated module without a record, for aiming and focusing the camera. Throws BenchError.
Judgement view_module(const Actor& actor, const BenchAccess& access, const Product& product);

}  // namespace oledqc
