#pragma once

#include <filesystem>

#include "station/workflows/import/inspection_sheet.hpp"
#include "station/workflows/lots/lot_state.hpp"

namespace oledqc {

class Database;

struct ImportRequest {
  std::string lot;
  std::filesystem::path file;
  std::optional<std::string> contents;  ///< An upload has these bytes, and `file` is then only its name.
  TableOptions table;
  ColumnAnswers answers;
  bool remembers = false;  ///< The answers are kept for every sheet with the same titles.
  bool forgets = false;    ///< The answers that were kept are not used, and are dropped.
  bool is_dry_run = false;
  bool may_be_unlisted = false;  ///< The sheet may have modules that are not among the lot's serials.
};

struct ImportedResults {
  LotState state;  ///< After a dry run, this is how the lot would stand.
  int added = 0;
  int known = 0;  ///< So many modules had been imported before with the very same result.
  std::vector<ColumnAccount> columns;
  std::vector<Message> notes, warnings;
  Message questions;  ///< Only a dry run returns with any.
};

/// Adds a run for each module of an inspector's sheet, in the file's order. It adds all of them or none. Throws
/// InputError, which names the file, and either the row and the cause or the columns that need an answer.
ImportedResults import_results(Database& db, const Actor& actor, const ImportRequest& request);

}  // namespace oledqc
