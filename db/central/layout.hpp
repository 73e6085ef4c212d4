#pragma once

#include "db/central/postgres.hpp"
#include "db/ledger.hpp"

// The central tables are the stations' own, with each id turned into one that holds among all stations,
// and a column `record` that names the record of which the row is a part.
namespace oledqc {

struct Column {
  std::string name;
  std::string type;              ///< The type has SQLite's name.
  std::optional<Record> refers;  ///< If this is set, the column holds the id of such a record.

  std::string central_type() const;
};

struct SyncedTable {
  RecordPart part;
  std::vector<Column> columns;
};

using Layout = std::vector<SyncedTable>;
Layout layout_of(Database& db);

/// Tells whether the record is known by an id of its own, and not by its run's or lot's.
bool has_own_id(Record record);

/// Creates or upgrades the central schema. Throws InputError if that is newer than this program, or another program's.
void prepare_central(Postgres& central, Database& db, const Layout& layout);

/// Repeats an attempt that ends in `Postgres::write`, for as long as another station gets there first.
void repeat_until_written(const std::function<bool()>& attempt);

/// Returns the id that a record has in this file, whether it was made here or fetched.
std::optional<std::int64_t> local_id(Database& db, const std::string& uid);

}  // namespace oledqc
