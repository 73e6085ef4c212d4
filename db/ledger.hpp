#pragma once

#include <span>
#include <vector>

#include "db/database.hpp"
#include "base/names.hpp"

namespace oledqc {

/// A row, with the rows that belong to it.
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

struct RecordPart {
  Record record;
  const char* table;
  const char* key;  ///< The column that holds the record's id.
  const char* order;
};
std::span<const RecordPart> record_parts();

/// Of a record that another station made.
struct Origin {
  std::string uid;
  std::string station;
};

/// Before any call of libsodium.
void start_sodium();

/// BLAKE2b-256, in hexadecimal.
std::string digest_of(std::string_view bytes);

/// Adds a link to the hash chain: the digest of the last link and this record. Call in the record's transaction.
void seal(Database& db, Record record, std::int64_t id, const Origin& origin = {});

/// For records of schema 1, which had no chain.
void seal_unsealed_records(Database& db);

/// The end of the chain. Written down elsewhere, it also shows a chain that was forged anew.
struct Seal {
  std::int64_t link = 0;
  std::string hash;
};
Seal last_seal(Database& db);

/// Calls `found` with a sentence for each record that was changed, deleted or added by another program.
void check_ledger(Database& db, const std::function<void(std::string)>& found);

}  // namespace oledqc
