#include "db/check.hpp"

#include <fmt/format.h>

#include "base/files.hpp"
#include "db/counts/counted_lot.hpp"
#include "db/runs.hpp"
#include "db/summaries.hpp"

namespace oledqc {
namespace {

using Found = std::function<void(std::string)>;

void check_structure(Database& db, const Found& found) {
  for (Query row = db.query("PRAGMA integrity_check"); row.next();) {
    if (row.text("integrity_check") != "ok") found("the file is damaged: " + printable(row.text("integrity_check")));
  }
  for (Query row = db.query("PRAGMA foreign_key_check"); row.next();) {
    found(fmt::format("a row of {} belongs to one of {} that is gone", printable(row.text("table")),
                      printable(row.text("parent"))));
  }
  for (Query row = db.query("SELECT id FROM runs WHERE id NOT IN (SELECT run_id FROM results) "
                            "AND id NOT IN (SELECT run_id FROM runs_under_way)");
       row.next();) {
    found(fmt::format("run {} has no result", row.integer("id")));
  }
}

void check_evidence(Database& db, const Found& found) {
  for (Query row = db.query("SELECT run_id, name, digest, evidence FROM evidence_digests JOIN results USING (run_id) "
                            "WHERE run_id NOT IN (SELECT run_id FROM prunings)");
       row.next();) {
    const bool is_file = !row.text("name").empty();
    const std::filesystem::path file = evidence_root(db) / row.text("evidence") / row.text("name");
    std::error_code ignored;
    std::string bytes = is_file ? "" : load_picture(db, row.integer("run_id"));
    if (is_file && std::filesystem::is_regular_file(file, ignored)) bytes = read_file(file, max_evidence_bytes);
    if (digest_of(bytes) == row.text("digest")) continue;
    found(fmt::format("the evidence of run {} {}: {}", row.integer("run_id"),
                      bytes.empty() ? "is missing" : "was changed",
                      is_file ? printable(file.string()) : "its picture in the database"));
  }
  for (Query row =
           db.query("SELECT run_id FROM results WHERE evidence <> '' AND run_id NOT IN (SELECT run_id FROM prunings) "
                    "AND run_id NOT IN (SELECT run_id FROM evidence_digests WHERE name <> '')");
       row.next();) {
    found(fmt::format("the evidence of run {} is missing: its whole folder", row.integer("run_id")));
  }
  for (Query row = db.query("SELECT run_id FROM pictures EXCEPT SELECT run_id FROM evidence_digests WHERE name = ''");
       row.next();) {
    found(fmt::format("the picture of run {} was added by another program", row.integer("run_id")));
  }
}

}  // namespace

CheckResult check_records(Database& db, PictureCheck pictures) {
  constexpr std::int64_t most_listed = 100;
  CheckResult result;
  const Found found = [&](std::string problem) {
    if (++result.problem_count <= most_listed) result.problems.push_back(std::move(problem));
  };
  try {
    db.read([&] {
      result.lots = db.number("SELECT count(*) AS n FROM lots").value();
      result.runs = db.number("SELECT count(*) AS n FROM runs").value();
      result.seal = last_seal(db);
      check_ledger(db, found);
      check_structure(db, found);
      if (pictures == PictureCheck::made) check_evidence(db, found);
      if (result.problem_count != 0) return;  // Summaries say nothing new of records that were changed.
      for (const std::string& lot : lots_with_false_summaries(db))
        found(fmt::format("the statistics of lot {} are not those of its records", in_quotes(lot)));
      for (const std::string& lot : lots_with_false_counts(db))
        found(fmt::format("the counts of lot {} are not those of its records", in_quotes(lot)));
    });
  } catch (const InputError& damage) {
    found(damage.what());
  }
  return result;
}

}  // namespace oledqc
