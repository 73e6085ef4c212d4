#pragma once

#include "station/console/bench_worker.hpp"

namespace oledqc {

/// Holds the console's bench, if it has one. A request keeps the worker that it found, even if that is replaced
/// meanwhile.
class BenchSlot {
 public:
  /// If the choice names no bench and `is_free` is true, the slot takes the bench that is kept beside the records.
  BenchSlot(BenchChoice choice, bool is_free, Clock& clock, std::string database, double sim_pace);

  std::shared_ptr<BenchWorker> worker() const;
  /// The bench may be chosen in the console, since the command line has chosen none.
  bool is_free() const { return is_free_; }
  /// Says why the kept bench could not be taken. It is empty if it could.
  Message problem() const;

  /// Lets go of the bench, calls `choose`, and then takes the bench that is kept, also if `choose` has thrown.
  /// Throws BenchBusy.
  void change(const std::function<void(const BenchAccess&)>& choose);
  /// Stops whatever has the bench.
  void shut_down();

 private:
  void take_kept_bench();

  const BenchChoice choice_;
  const bool is_free_;
  Clock& clock_;
  const std::string database_;
  const double sim_pace_;
  std::atomic<bool> stop_ = false;
  std::mutex changing_;

  mutable std::mutex mutex_;
  std::shared_ptr<BenchWorker> worker_;
  Message problem_;
};

}  // namespace oledqc
