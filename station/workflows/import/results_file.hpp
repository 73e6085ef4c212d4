#pragma once

#include "db/database.hpp"
#include "spec/lot.hpp"
#include "station/workflows/import/table_file.hpp"

namespace oledqc {

struct ImportCounts {
  int added = 0;
  int known = 0;         ///< Modules whose very result had been imported before.
  int still_failed = 0;  ///< Those that pass in the file, which does not undo their failure in the lot.
};

/// Adds a run for each module in a table with the columns `serial` and `defect`, in the file's order: all or nothing.
/// Throws InputError, which names the file, the row and the cause.
ImportCounts import_results(Database& db, const Lot& lot, const std::filesystem::path& file,
                            const TableOptions& options, const std::string& by);

}  // namespace oledqc
