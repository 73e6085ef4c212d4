#pragma once

#include <array>
#include <atomic>
#include <csignal>

namespace oledqc {

/// While it lives, the signals that would end the program ask the sequence to power down instead.
class StopOnSignal {
 public:
  StopOnSignal();
  StopOnSignal(const StopOnSignal&) = delete;
  StopOnSignal& operator=(const StopOnSignal&) = delete;
  ~StopOnSignal();

  static const std::atomic<bool>& flag();

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGTSTP};
  std::array<struct sigaction, signals.size()> before_{};
};

}  // namespace oledqc
