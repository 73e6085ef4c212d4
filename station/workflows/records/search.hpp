#pragma once

#include <filesystem>

#include "reports/analyses/analysis.hpp"
#include "reports/papers/trace.hpp"
#include "spec/standing.hpp"
#include "station/workflows/records/matches.hpp"

namespace oledqc {

class Database;

struct FoundRun {
  Lot lot;
  Run run;
  Standing standing = Standing::pending;  ///< The module stands so in this lot, after all its runs there.
  bool has_picture = false;
  bool can_be_reviewed = false;
  std::filesystem::path evidence;  ///< It is empty unless the run's evidence folder is on this computer.
};

/// All that is on record of one module.
struct ModuleHistory {
  std::string serial;
  std::vector<FoundRun> runs;  ///< They are in the order of their lots, and within a lot in the order of testing.
  std::vector<std::string> studies;
  std::vector<TracedLot> lots;  ///< These are all the lots that it has been in, also without a test.
  Matches matches;              ///< These have the text as a part of their names.
};

/// Throws InputError for a text that is empty, too long, or a damaged label.
ModuleHistory search_records(Database& db, const std::string& serial);

/// Gives the history as a page, with the module's pictures.
Analysis analyse_history(Database& db, ModuleHistory history, const Translator& tr);

/// The JSON leaves out the evidence folders, whose paths mean nothing on another computer.
Json json_of(const ModuleHistory& history);

}  // namespace oledqc
