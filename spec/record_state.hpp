#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "base/message.hpp"

// These types say whether a station's records are whole, and how far they have reached the central database.
namespace oledqc {

/// The last link of the hash chain. If it is written down elsewhere, it also exposes a chain that was forged anew.
struct Seal {
  std::int64_t link = 0;
  std::string hash;
};

struct CheckResult {
  std::vector<std::string> problems;  ///< Only the first hundred are listed.
  std::int64_t problem_count = 0;
  std::int64_t lots = 0;
  std::int64_t runs = 0;
  Seal seal;
};

/// What a backup or a restore has to tell.
struct RecordsCopy {
  std::int64_t pictures_lost = 0;      ///< So many pictures were missing or changed.
  std::vector<std::string> set_aside;  ///< Leftovers of another database were in the way, and now have these names.
};

struct DailyBackup {
  std::string file;
  RecordsCopy copy;
  std::vector<std::string> problems;  ///< These say why it is not whole. Then nothing was deleted.
  std::vector<std::string> deleted;
  int of_other_records = 0;  ///< So many backups in the folder have records that this database lacks.
};

/// One sync has moved so many records each way.
struct SyncCounts {
  std::int64_t sent = 0;
  std::int64_t fetched = 0;
  Message clock_warning;  ///< It is empty unless this computer's clock and the server's differ by minutes.
};

/// How a sync waits for the server.
struct SyncWatch {
  const std::atomic<bool>* stop = nullptr;      ///< Once it is true, any wait ends.
  std::function<void(const Message&)> on_wait;  ///< It is told what is awaited, when that has taken a few seconds.
  std::chrono::milliseconds patience = std::chrono::seconds(50);
};

struct SyncState {
  std::int64_t waiting = 0;  ///< So many records are not known to have arrived.
  std::string synced_at;     ///< It is empty if the file has never been synced.
};

}  // namespace oledqc
