#pragma once

#include "spec/cosmetic/review.hpp"
#include "station/workflows/lots/lot_state.hpp"

namespace oledqc {

class Database;

/// A run after its checklist was answered, and where that leaves its module.
struct ReviewedRun {
  Run run;
  TestedModule module;
  Message failed_earlier;  ///< This says why a pass does not make it a good module. It is empty if it does.
};

/// Records the inspector's answer to a run's checklist, once. Throws InputError unless the lot is open, and the run is
/// its module's `open_run`: a question that a newer picture has replaced cannot be answered.
ReviewedRun review_run(Database& db, const Actor& actor, const Lot& lot, std::int64_t run_id, const Answers& answers);

/// Answers the checklist of the module with that serial. Without a serial it answers every open checklist of the lot
/// but those of modules in doubt, and then the only answer is that all is fine. It records all the answers or none.
/// Throws InputError if the answer is empty, or no such checklist is open.
std::vector<ReviewedRun> review_modules(Database& db, const Actor& actor, const Lot& lot,
                                        const std::optional<std::string>& serial, const Answers& answers);

/// Says that all is fine with each module of the bench's last load that awaits its checklist, and is not in doubt.
/// With a serial, it gives `answers` for that module alone.
std::vector<ReviewedRun> review_latest_load(Database& db, const Actor& actor, const Lot& lot, const std::string& bench,
                                            const std::optional<std::string>& serial, const Answers& answers);

}  // namespace oledqc
