#pragma once

#include <span>
#include <vector>

#include "base/names.hpp"
#include "db/database.hpp"
#include "spec/record_state.hpp"

namespace oledqc {

/// A record is one row together with the rows that belong to it.
enum class Record {
  profile,
  bench,
  calibration,
  lot,
  run,
  result,
  voiding,
  decision,
  pruning,
  audit,
  review,
  study,
  event
};
constexpr auto words(Record) {
  return std::array{"profile",  "bench",   "calibration", "lot",    "run",   "result", "voiding",
                    "decision", "pruning", "audit",       "review", "study", "event"};
}

/// One table that holds rows of a kind of record.
struct RecordPart {
  Record record;
  const char* table;
  const char* key;  ///< This column holds the record's id.
  const char* order;
};
std::span<const RecordPart> record_parts();

/// Where a record comes from, if another station made it.
struct Origin {
  std::string uid;
  std::string station;
  std::string moment;
};

/// Call this before any function of libsodium.
void start_sodium();

/// Returns the BLAKE2b-256 digest, in hexadecimal.
std::string digest_of(std::string_view bytes);

/// Adds a link to the hash chain: the digest of the last link and this record. Call it in the record's transaction.
/// A record that is made here gets a moment after those of all that this file has, whatever the clock says.
void seal(Database& db, Record record, std::int64_t id, const Origin& origin = {});

/// Builds the chain for records of schema 1, which had none.
void seal_unsealed_records(Database& db);

Seal last_seal(Database& db);

/// Calls `found` with a sentence for each record that was changed, moved, deleted or added by another program.
void check_ledger(Database& db, const std::function<void(std::string)>& found);

/// It is 0 while the chain is empty.
std::int64_t last_link(Database& db);

}  // namespace oledqc
