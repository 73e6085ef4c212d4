#include "db/upkeep.hpp"

#include <fmt/format.h>

#include "base/timestamp.hpp"
#include "db/audit.hpp"
#include "db/ledger.hpp"
#include "db/runs.hpp"

namespace oledqc {
namespace {

namespace fs = std::filesystem;

constexpr const char* for_ever = "for ever";

}  // namespace

std::optional<int> retention_days(Database& db) {
  Query last = db.query(
      "SELECT subject FROM audit WHERE lot_id IS NULL AND action = 'retention' AND EXISTS (SELECT 1 FROM own_records "
      "WHERE record = 'audit' AND record_id = id) ORDER BY id DESC LIMIT 1");
  return last.next() && last.text("subject") != for_ever ? std::optional(last.small("subject")) : std::nullopt;
}

void set_retention(Database& db, std::optional<int> days, const Signature& signature, const Message& reason) {
  add_audit(db, {.action = Action::retention,
                 .signature = signature,
                 .subject = days ? fmt::format("{} days", *days) : for_ever,
                 .reason = reason});
}

int prune_pictures(Database& db, const Signature& signature) {
  std::vector<std::pair<std::int64_t, std::string>> due;
  const std::optional<int> days = retention_days(db);
  if (!days) return 0;
  db.write([&] {
    for (Query row = db.query("SELECT run_id, evidence FROM pictures CROSS JOIN results USING (run_id) CROSS JOIN runs "
                              "ON runs.id = run_id "
                              "WHERE coalesce((SELECT closed_at FROM decisions WHERE lot_id = runs.lot_id), "
                              "(SELECT done_at FROM cancelled_lots WHERE lot_id = runs.lot_id)) <= ? "
                              // On a bench that syncs, a picture stays until it has arrived.
                              "AND NOT EXISTS (SELECT 1 FROM own_records, local_sync WHERE record = 'result' AND "
                              "record_id = run_id AND link > sent_link)",
                              utc_days_ago(*days));
         row.next();) {
      due.emplace_back(row.integer("run_id"), row.text("evidence"));
    }
    for (const auto& [run, folder] : due) {
      db.execute("INSERT INTO prunings VALUES (?, ?)", run, signature.at);
      db.execute("DELETE FROM pictures WHERE run_id = ?", run);
      seal(db, Record::pruning, run);
    }
    if (!due.empty()) add_audit(db, {Action::pruned, signature, std::to_string(due.size())});
  });
  // The folders go after the commit: a crash may leave a folder too many, but never evidence that is missing.
  for (const auto& [run, folder] : due) {
    std::error_code ignored;
    if (is_plain_name(folder)) fs::remove_all(evidence_root(db) / folder, ignored);
  }
  return static_cast<int>(due.size());
}

}  // namespace oledqc
