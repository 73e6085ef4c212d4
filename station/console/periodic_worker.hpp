#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <thread>

#include "base/message.hpp"

namespace oledqc {

/// Repeats a job on a thread of its own, so that no test waits for the network, and keeps what last went wrong.
/// Declare it after all that the job uses.
class PeriodicWorker {
 public:
  /// `subject` starts the lines of the log.
  explicit PeriodicWorker(std::string subject) : subject_(std::move(subject)) {}
  PeriodicWorker(const PeriodicWorker&) = delete;
  PeriodicWorker& operator=(const PeriodicWorker&) = delete;
  ~PeriodicWorker() { stop(); }

  /// The job returns how long to pause after it. It must not throw.
  void start(std::function<std::chrono::milliseconds()> job);
  /// Returns once the job has ended for good.
  void stop();
  const std::atomic<bool>& is_ending() const { return is_ending_; }

  /// An empty message says that all is well again.
  void tell(const Message& problem);
  Message problem();

 private:
  const std::string subject_;
  std::mutex mutex_;
  std::condition_variable woken_;
  std::atomic<bool> is_ending_ = false;
  Message problem_;
  std::thread thread_;
};

}  // namespace oledqc
