#pragma once

#include <chrono>
#include <deque>
#include <mutex>
#include <string>

namespace oledqc {

/// Limits guesses at passwords: five a minute at one account, and twenty from one address.
class Attempts {
 public:
  using Time = std::chrono::steady_clock::time_point;

  /// Counts the attempt before its outcome is known, so that many at once gain nothing.
  /// Returns false if it is one too many.
  bool admit(const std::string& name, const std::string& address, Time now = std::chrono::steady_clock::now());
  void succeeded(const std::string& name, const std::string& address);

 private:
  struct Attempt {
    std::string name;
    std::string address;
    Time at;
  };

  std::mutex mutex_;
  std::deque<Attempt> recent_;
};

}  // namespace oledqc
