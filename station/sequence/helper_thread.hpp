#pragma once

#include <condition_variable>
#include <future>
#include <thread>
#include <utility>

namespace oledqc {

/// Does one job at a time beside its owner. Unlike std::async it keeps its thread, since OpenCV never frees
/// the kilobyte that it takes for each thread that calls it.
template <class Result>
class HelperThread {
 public:
  /// The job before must be done. Nothing waits for this one, so it must own what it works on.
  std::future<Result> start(std::packaged_task<Result()> job) {
    const std::scoped_lock lock(mutex_);
    job_ = std::move(job);
    woken_.notify_one();
    return job_.get_future();
  }

 private:
  void serve(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (woken_.wait(lock, stop, [this] { return job_.valid(); })) std::exchange(job_, {})();
  }

  std::mutex mutex_;
  std::condition_variable_any woken_;
  std::packaged_task<Result()> job_;
  std::jthread thread_{[this](const std::stop_token& stop) { serve(stop); }};
};

}  // namespace oledqc
