#pragma once

#include <optional>

#include "station/console/periodic_worker.hpp"
#include "station/workflows/records/sync.hpp"

namespace oledqc {

/// Syncs every few seconds, on a thread and a connection of its own.
class SyncWorker {
 public:
  SyncWorker(SyncChoice choice, const std::string& database);

  /// Says why the last attempt failed, or what the present one has long been waiting for. Else it is empty.
  Message problem() { return worker_.problem(); }
  /// It is empty unless this computer's clock and the server's differ.
  Message clock_warning();

 private:
  Message attempt();

  const SyncChoice choice_;
  std::mutex mutex_;
  Message clock_warning_;

  // Only the worker's thread uses these two.
  std::shared_ptr<Database> db_;
  std::optional<CentralLink> central_;
  PeriodicWorker worker_{"sync"};
};

}  // namespace oledqc
