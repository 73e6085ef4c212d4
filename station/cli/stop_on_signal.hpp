#pragma once

#include <csignal>

#include "station/workflows/bench/chosen_bench.hpp"

namespace oledqc {

/// While it lives, the signals that would end the program ask the sequence to power down instead.
class StopOnSignal {
 public:
  StopOnSignal();
  explicit StopOnSignal(ChosenBench& bench) : StopOnSignal() { bench.stop_when(flag()); }
  StopOnSignal(const StopOnSignal&) = delete;
  StopOnSignal& operator=(const StopOnSignal&) = delete;
  ~StopOnSignal();

  static const std::atomic<bool>& flag();

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGTSTP};
  std::array<struct sigaction, signals.size()> before_{};
};

}  // namespace oledqc
