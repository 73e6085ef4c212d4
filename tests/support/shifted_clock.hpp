#pragma once

#include <chrono>

namespace oledqc {

/// While this lives, the time of day in this process is off by so much. Other processes keep the true time.
class ShiftedClock {
 public:
  explicit ShiftedClock(std::chrono::seconds offset);
  ShiftedClock(const ShiftedClock&) = delete;
  ShiftedClock& operator=(const ShiftedClock&) = delete;
  ~ShiftedClock();

 private:
  std::chrono::seconds earlier_;
};

}  // namespace oledqc
