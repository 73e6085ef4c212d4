#include "station/console/sync_worker.hpp"

#include <spdlog/spdlog.h>

#include "base/errors.hpp"
#include "station/workflows/records/records.hpp"

namespace oledqc {

SyncWorker::SyncWorker(SyncChoice choice, const std::string& database)
    : choice_(std::move(choice)), db_(open_records(database, IfMissing::refuse)), thread_([this] { serve(); }) {}

SyncWorker::~SyncWorker() {
  {
    const std::scoped_lock lock(mutex_);
    ending_ = true;
  }
  woken_.notify_all();
  thread_.join();
}

Message SyncWorker::problem() {
  const std::scoped_lock lock(mutex_);
  return problem_;
}

Message SyncWorker::attempt() {
  try {
    if (!central_) central_.emplace(choice_, &ending_);
    central_->sync(*db_);
    return {};
  } catch (const std::exception& error) {
    central_.reset();
    return message_of(error);
  }
}

void SyncWorker::serve() {
  constexpr std::chrono::seconds interval(3);
  while (!ending_) {
    const Message problem = attempt();
    std::unique_lock lock(mutex_);
    if (problem != problem_ && !ending_)
      spdlog::warn("sync: {}", problem.empty() ? "it works again" : problem.english());
    problem_ = problem;
    woken_.wait_for(lock, interval, [this] { return ending_.load(); });
  }
}

}  // namespace oledqc
