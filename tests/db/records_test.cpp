#include <sqlite3.h>

#include "db/lots.hpp"
#include "db/runs.hpp"
#include "spec/product/catalogue.hpp"
#include "station/workflows/lots/planning.hpp"
#include "support/program.hpp"
#include "support/trial_bench.hpp"

using namespace oledqc;

namespace {

struct Records : Program {
  Database records{db, Database::IfMissing::create};
  Lot lot =
      add_lot(records, plan_lot({.name = "L", .product = load_product(small_product), .size = 810, .simulated = true}));
  RunStart start{.serial = "a", .started = {"op", "2026-01-02T03:04:05Z"}, .program_version = "1", .bench = "b"};
};

}  // namespace

TEST_CASE_METHOD(Records, "the database is set up to survive a power cut") {
  CHECK(records.number("SELECT journal_mode = 'wal' AS n FROM pragma_journal_mode") == 1);
  CHECK(records.number("SELECT synchronous AS n FROM pragma_synchronous") == 2);
  CHECK(records.number("SELECT foreign_keys AS n FROM pragma_foreign_keys") == 1);
  CHECK(records.number("SELECT user_version AS n FROM pragma_user_version") >= 1);
}

TEST_CASE_METHOD(Records, "a run comes back as it was stored, with what produced it") {
  const RunResult result{.verdict = Verdict::fail,
                         .reason = Message("test_stopped"),
                         .defects = {{.code = "darker_pixel",
                                      .detail = Message("entered_by_inspector"),
                                      .row = 0,
                                      .column = 3,
                                      .area = Area{3, 0}}},
                         .measurements = {{.name = "icc", .value = 0.0123, .unit = "A", .max = 0.015}},
                         .not_measured = {"luminance", "colour"},
                         .incomplete = true};
  RunUnderWay(records, lot, start).finish(result, {"run-1", "jpeg"});
  const Run run = load_runs(records, lot).at(0);
  CHECK(run.result->reason == result.reason);
  CHECK(run.result->incomplete);
  CHECK(records.number("SELECT reason = ? AS n FROM results", result.reason.english()) == 1);
  CHECK(run.result->defects == result.defects);
  CHECK(run.result->measurements == result.measurements);
  CHECK(run.result->not_measured == result.not_measured);
  CHECK(std::tuple(run.start.started.by, run.start.program_version, run.start.bench) == std::tuple("op", "1", "b"));
  CHECK(load_picture(records, run.id) == "jpeg");
  CHECK(load_lot(records, "L").profile_text == load_product(small_product).profile_text);
}

TEST_CASE_METHOD(Records, "records cannot be changed, also by another program") {
  RunUnderWay(records, lot, start).finish({.verdict = Verdict::fail});
  sqlite3* other = nullptr;
  sqlite3_open(db.c_str(), &other);
  for (const char* sql : {"UPDATE results SET verdict = 'pass'", "DELETE FROM results", "UPDATE lots SET size = 2"}) {
    CHECK(sqlite3_exec(other, sql, nullptr, nullptr, nullptr) == SQLITE_CONSTRAINT);
  }
  sqlite3_close(other);
}

TEST_CASE_METHOD(Records, "a database that stays locked is told from other faults") {
  Database other(db, Database::IfMissing::refuse);
  other.execute("BEGIN IMMEDIATE");
  records.execute("PRAGMA busy_timeout = 10");
  CHECK_THROWS_AS(RunUnderWay(records, lot, start), DatabaseBusy);
}

TEST_CASE_METHOD(Records, "records of a newer program are not touched") {
  records.execute("PRAGMA user_version = 99");
  records.execute("PRAGMA wal_checkpoint(TRUNCATE)");
  const std::string before = contents_of(db);
  CHECK_THAT(refusal({"lot", "list"}), has("update oledqc"));
  CHECK(contents_of(db) == before);
}
