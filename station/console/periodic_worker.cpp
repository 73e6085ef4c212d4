#include "station/console/periodic_worker.hpp"

#include <spdlog/spdlog.h>

namespace oledqc {

void PeriodicWorker::start(std::function<std::chrono::milliseconds()> job) {
  thread_ = std::thread([this, job = std::move(job)] {
    while (!is_ending_) {
      const std::chrono::milliseconds pause = job();
      std::unique_lock lock(mutex_);
      woken_.wait_for(lock, pause, [this] { return is_ending_.load(); });
    }
  });
}

void PeriodicWorker::stop() {
  {
    const std::scoped_lock lock(mutex_);
    is_ending_ = true;
  }
  woken_.notify_all();
  if (thread_.joinable()) thread_.join();
}

void PeriodicWorker::tell(const Message& problem) {
  const std::scoped_lock lock(mutex_);
  if (problem != problem_ && !is_ending_)
    spdlog::warn("{}: {}", subject_, problem.empty() ? "it works again" : problem.english());
  problem_ = problem;
}

Message PeriodicWorker::problem() {
  const std::scoped_lock lock(mutex_);
  return problem_;
}

}  // namespace oledqc
