#pragma once

#include <atomic>

#include "station/sequence/observations.hpp"
#include "station/workflows/bench/bench_choice.hpp"

namespace oledqc {

/// It is called each time that a result could not be written, to show `notice`. It returns whether to try again.
/// `is_locked` says that another program holds the database, which passes by itself, unlike a full disk.
using UnsavedListener = std::function<bool(const Message& notice, bool is_locked)>;

/// All that a front end gives a workflow that uses the bench.
struct BenchAccess {
  BenchChoice choice;
  Clock& clock;                   ///< A real bench goes by this clock.
  const std::atomic<bool>& stop;  ///< Once it is true, the module is powered down in order.
  /// Names who asked to stop. Without it, that was the actor who began the work.
  std::function<std::string()> stopped_by;
  ProgressListener on_progress;
  UnsavedListener on_unsaved;
};

}  // namespace oledqc
