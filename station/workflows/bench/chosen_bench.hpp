#pragma once

#include "spec/studies/study.hpp"
#include "station/workflows/bench/bench_choice.hpp"
#include "station/sequence/doctor.hpp"
#include "station/simulation/simulated_rig.hpp"

namespace oledqc {

/// A real or the simulated bench, set up for one product.
class ChosenBench {
 public:
  /// Opens no device. Throws InputError if the bench does not suit the product or the rest of the choice.
  ChosenBench(const BenchChoice& choice, Clock& clock, const Product& product);

  /// The simulated bench gets a colorimeter for the studies of light.
  ChosenBench(const BenchChoice& choice, Clock& clock, const Study& study);

  /// The same checks, without building a simulation.
  static BenchConfig config_for(const BenchChoice& choice, const Product& product);

  /// Opens it at first. Throws BenchError.
  Bench& bench();

  /// Null for a real bench.
  SimulatedRig* simulation() { return simulation_.get(); }

  const BenchChoice& choice() const { return choice_; }

  void stop_when(const std::atomic<bool>& flag) { stop_ = &flag; }

  /// The doctor's checks. The bench must not have been opened. With a load, which is a resistor in place of the module,
  /// it checks the drive rail's meter against that.
  std::vector<Finding> examine(const std::optional<std::string>& typed_load = {});

  /// The luminance to calibrate on: the typed one, or the simulated module's, which this seats.
  /// Empty if the colorimeter is to give it. Throws InputError if nothing can.
  std::optional<Luminance> seat_reference(const std::optional<std::string>& typed_luminance);

  /// With a trace. Starting writes the empty one, which finds a bad path while nothing has changed yet.
  void start_trace();
  void write_trace();

  BenchConfig config;
  TestSetup setup;

 private:
  ChosenBench(const BenchChoice& choice, Clock& clock, const Product& product, bool with_colorimeter);

  const BenchChoice& choice_;
  Clock& clock_;
  const std::atomic<bool>* stop_ = nullptr;
  std::unique_ptr<SimulatedRig> simulation_;
  std::unique_ptr<Devices> devices_;
  std::unique_ptr<Bench> real_;
};

/// Throws InputError, naming the line.
BenchConfig load_bench_file(const std::string& file);

/// The file's bench, or the simulated one, set up for no product in particular.
BenchConfig describe_bench(const std::string& file_or_sim);

}  // namespace oledqc
