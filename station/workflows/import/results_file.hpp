#pragma once

#include <filesystem>

#include "station/workflows/import/table_file.hpp"
#include "station/workflows/lots/lot_state.hpp"

namespace oledqc {

class Database;

struct ImportedResults {
  LotState state;
  int added = 0;
  int known = 0;         ///< So many modules had been imported before with the very same result.
  int still_failed = 0;  ///< So many pass in the file, which does not undo their failure in the lot.
};

/// Adds a run for each module in a table with the columns `serial` and `defect`, in the file's order. It adds all of
/// them or none. Throws InputError, which names the file, the row and the cause.
ImportedResults import_results(Database& db, const Actor& actor, const std::string& lot_name,
                               const std::filesystem::path& file, const TableOptions& options);

}  // namespace oledqc
