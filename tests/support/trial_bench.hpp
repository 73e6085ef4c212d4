#pragma once

#include <functional>
#include <set>

#include "fixtures/sim/faults.hpp"
#include "station/sequence/test_sequence.hpp"
#include "station/simulation/simulated_rig.hpp"

namespace oledqc {

inline constexpr const char* large_product = "TOX096KSWEG01";
inline constexpr const char* small_product = "QUG-9616TSWCG02";  ///< The quickest to simulate.
inline constexpr const char* board_product = "SSD1306-128X64-I2C";

struct Trial {
  std::string product = small_product;
  std::optional<Interface> interface;
  std::optional<Supply> supply;
  sim::Optics optics{.scale = 5.5};
  std::optional<CameraConfig> webcam;         ///< A bought one, in place of a triggered camera with those optics.
  std::function<void(BenchConfig&)> rebuild;  ///< Changes the reference fixture, or a board's starter bench.
  std::vector<BenchFault> bench_faults;
};

/// The station's whole sequence on a simulated bench, without records.
struct TrialBench {
  explicit TrialBench(const Trial& trial = {});

  sim::ModuleBuild good(std::uint64_t seed = 1) const { return sim::good_module(setup.product, seed); }
  sim::ModuleBuild faulty(const std::string& fault, std::uint64_t seed = 1) const;

  /// Empty `build` tests the empty socket.
  RunResult test(std::optional<sim::ModuleBuild> build);

  sim::SimulatedBench& models() { return rig.models(); }
  bool rails_are_off() { return models().fixture.rails() == sim::RailVolts{}; }
  std::string objections() { return joined({models().objections.all().begin(), models().objections.all().end()}); }

  BenchConfig config;
  TestSetup setup;
  SimulatedRig rig;
  Observations seen;  ///< Of the last test.
};

/// "pass", "error", or the defects' different codes with commas between.
std::string outcome_of(Verdict verdict, const std::vector<Defect>& defects);
inline std::string outcome_of(const auto& result) { return outcome_of(result.verdict, result.defects); }

const Measurement& reading_of(const RunResult& result, const std::string& name);

/// Tells whether a defect names the row and the column of the fault, as far as that has them.
bool is_placed_right(const sim::InjectedFault& fault, const std::vector<Defect>& defects);

/// One module, good or with an optical fault, on a bench of its own.
struct RandomModule {
  RandomModule(const Trial& trial, const std::string& fault_kind, std::uint64_t seed);

  std::string wanted() const { return fault.code.empty() ? "pass" : fault.code; }
  bool placed_right() const { return is_placed_right(fault, result.defects); }

  std::string product;
  sim::InjectedFault fault;
  RunResult result;
};

}  // namespace oledqc
