#pragma once

#include "support/trial_bench.hpp"

namespace oledqc {

inline constexpr const char* small_board = "SSD1306-64X48-I2C";  ///< It is the quickest board to simulate.

enum class Cameras { shared_webcam, shared_triggered, own_triggered };

/// Gives the four-up example with another number of sockets. Each four of them have one shared camera.
std::string bench_with_sockets(int sockets, Cameras cameras);

/// The station's whole sequence on a simulated bench with sockets, without records.
struct TrialSockets {
  explicit TrialSockets(int sockets = 4, Cameras cameras = Cameras::shared_triggered,
                        const std::string& product = small_board);

  /// Seats a module with each fault, from socket 1, and tests them all. An empty fault is a good module.
  std::vector<RunResult> test(const std::vector<std::string>& faults);

  sim::SimulatedBench& models() { return rig.models(); }
  bool all_are_off();

  BenchConfig config;
  std::vector<TestSetup> setups;
  SimulatedRig rig;
  std::atomic<bool> stop = false;
  std::uint64_t seed = 0;
};

struct FailedTransfers {
  int transfers = 0;  ///< A load of four good modules makes so many.
  int tried = 0;
  std::vector<std::string> problems;
};

/// Makes every `stride`th USB transfer of such a load fail, each on a new bench. With `for_good` the cable stays out.
FailedTransfers fail_transfers_of_a_load(bool for_good, int stride);

}  // namespace oledqc
