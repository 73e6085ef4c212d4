#pragma once

#include <condition_variable>
#include <optional>
#include <thread>

#include "base/message.hpp"
#include "station/workflows/records/sync.hpp"

namespace oledqc {

/// Syncs every few seconds, on a thread and a connection of its own, so that no test waits for the network.
class SyncWorker {
 public:
  SyncWorker(SyncChoice choice, const std::string& database);
  SyncWorker(const SyncWorker&) = delete;
  SyncWorker& operator=(const SyncWorker&) = delete;
  ~SyncWorker();

  /// Says why the last attempt failed. The message is empty if it did not.
  Message problem();

 private:
  void serve();
  Message attempt();

  const SyncChoice choice_;
  std::mutex mutex_;
  std::condition_variable woken_;
  std::atomic<bool> ending_ = false;
  Message problem_;

  // Only the worker's thread uses these.
  std::shared_ptr<Database> db_;
  std::optional<CentralLink> central_;
  std::thread thread_;
};

}  // namespace oledqc
