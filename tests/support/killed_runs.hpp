#pragma once

#include <string>
#include <vector>

namespace oledqc {

struct KilledRuns {
  int kills = 0;
  int lots = 0;
  int verdicts_shown = 0;
  int interrupted = 0;
  std::vector<std::string> problems;
};

/// Kills `lot run` at random moments, lot after lot, and holds the records against what it had shown,
/// against `db check`, and in the end against the same lot run in peace.
KilledRuns kill_lot_runs(int kills, int lot_size, int sockets);

}  // namespace oledqc
