#include "station/console/sync_worker.hpp"

#include "base/errors.hpp"
#include "station/workflows/records/records.hpp"

namespace oledqc {

SyncWorker::SyncWorker(SyncChoice choice, const std::string& database)
    : choice_(std::move(choice)), db_(open_records(database, IfMissing::refuse)) {
  worker_.start([this] {
    worker_.tell(attempt());
    return std::chrono::seconds(3);
  });
}

Message SyncWorker::clock_warning() {
  const std::scoped_lock lock(mutex_);
  return clock_warning_;
}

Message SyncWorker::attempt() {
  try {
    if (!central_)
      central_.emplace(choice_, SyncWatch{&worker_.is_ending(), [this](const Message& news) { worker_.tell(news); }});
    const SyncCounts counts = central_->sync(*db_);
    const std::scoped_lock lock(mutex_);
    clock_warning_ = counts.clock_warning;
    return {};
  } catch (const std::exception& error) {
    central_.reset();
    return message_of(error);
  }
}

}  // namespace oledqc
