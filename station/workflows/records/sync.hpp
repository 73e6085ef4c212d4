#pragma once

#include <memory>
#include <string>
#include <vector>

#include "spec/record_state.hpp"

namespace oledqc {

class Database;
class Postgres;

struct SyncChoice {
  std::string address;
  bool office = false;            ///< The office fetches every station's records.
  std::vector<std::string> lots;  ///< The station joins these lots of other benches.
};

/// Throws InputError for a malformed address. The message never quotes it, since it may hold a password.
void check_central_address(const std::string& address);

/// A connection to the central database. A sync acts for the station and decides nothing, so it has no actor.
class CentralLink {
 public:
  /// Throws BenchError if the server cannot be reached, and InputError for a wrong choice.
  explicit CentralLink(SyncChoice choice, SyncWatch watch);

  /// Sends what the central database lacks, and fetches what this station needs. It may be cut off at any point.
  /// After it has thrown, make a new link.
  SyncCounts sync(Database& db);

 private:
  SyncChoice choice_;
  std::shared_ptr<Postgres> central_;
};

/// Tells how many records wait to be sent, and when the last sync was.
SyncState sync_progress(Database& db);

}  // namespace oledqc
