#pragma once

#include "spec/studies/study.hpp"
#include "station/simulation/simulated_rig.hpp"
#include "station/workflows/bench/bench_access.hpp"

namespace oledqc {

/// A real or a simulated bench, set up for one product. Only workflows use it.
class ChosenBench {
 public:
  /// It opens no device. Throws InputError if the bench does not suit the product or the rest of the choice.
  ChosenBench(const BenchAccess& access, const Product& product);
  /// The simulated bench gets a colorimeter for the studies of light.
  ChosenBench(const BenchAccess& access, const Study& study);
  /// Makes the constructor's checks, without building a simulation.
  static BenchConfig config_for(const BenchChoice& choice, const Product& product);

  /// Opens the bench, unless it is open. Throws BenchError.
  Bench& bench() { return bench_of(config.socket.value_or(1)); }
  Bench& bench_of(int socket);
  Sockets& sockets();

  /// Each socket has its own, since each has its own calibration and its own place in the picture.
  TestSetup& setup_in(int socket);

  /// Gives the fault that the choice puts into a simulated socket, or into the chosen one.
  std::optional<std::string> sim_fault(std::optional<int> socket = {}) const;
  /// Claims the devices without starting their drivers. Throws BenchError.
  Devices& devices();
  /// Lets go of a real bench's devices. Opening them anew mends a cable that was pulled and put back.
  void close();

  /// Returns null for a real bench.
  SimulatedRig* simulation() { return simulation_.get(); }
  const BenchAccess& access() const { return access_; }
  const BenchChoice& choice() const { return access_.choice; }

  /// Both do nothing without --trace. Starting writes the empty file, which finds a bad path while nothing has changed.
  void start_trace();
  void write_trace();

  BenchConfig config;
  TestSetup setup;

 private:
  ChosenBench(const BenchAccess& access, const Product& product, bool with_colorimeter);

  BenchAccess access_;
  std::unique_ptr<SimulatedRig> simulation_;
  std::unique_ptr<Devices> devices_;
  std::unique_ptr<Sockets> real_;
  std::map<int, TestSetup> other_setups_;
};

}  // namespace oledqc
