#include <fstream>

#include <sqlite3.h>

#include "support/killed_runs.hpp"
#include "support/program.hpp"
#include "support/trial_bench.hpp"

using namespace oledqc;
namespace fs = std::filesystem;

namespace {

/// This stands for another program, which ignores the triggers.
struct OtherProgram {
  explicit OtherProgram(const std::string& file) {
    sqlite3_open(file.c_str(), &connection);
    sqlite3_db_config(connection, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, nullptr);
  }
  OtherProgram(const OtherProgram&) = delete;
  OtherProgram& operator=(const OtherProgram&) = delete;
  ~OtherProgram() { sqlite3_close(connection); }
  void execute(const std::string& sql) const {
    REQUIRE(sqlite3_exec(connection, sql.c_str(), nullptr, nullptr, nullptr) == SQLITE_OK);
  }
  sqlite3* connection = nullptr;
};

struct TwoRuns : Program {
  TwoRuns() {
    open_lot("5");
    test_one("good");
    evidence = test_one("bad", {"--sim-fault", "missing_line"}, 1)["evidence"].get<std::string>();
  }
  std::string problems() const { return json({"db", "check"}, 1)["problems"].dump(); }
  fs::path evidence;
};

}  // namespace

TEST_CASE_METHOD(TwoRuns, "db check shows a record that was changed, deleted or added") {
  json({"lot", "close", "L"}, 1);
  CHECK(json({"db", "check"})["runs"] == 2);
  const std::string pristine = contents_of(db);
  for (const auto& [sql, problem] : std::vector<std::pair<std::string, std::string>>{
           {"UPDATE results SET verdict = 'pass'", "result 2 was changed"},
           {"UPDATE measurements SET value = value * (1 + 1e-15) WHERE run_id = 1", "result 1 was changed"},
           {"DELETE FROM defects", "result 2 was changed"},
           {"UPDATE runs SET serial = 'other' WHERE id = 1", "run 1 was changed"},
           {"UPDATE plan_stages SET re = 9", "lot 1 was changed"},
           {"UPDATE profiles SET text = text || ' '", "profile 1 was changed"},
           {"DELETE FROM decisions; DELETE FROM class_results", "decision 1 was deleted"},
           {"DELETE FROM audit WHERE action = 'closed'; DELETE FROM ledger WHERE link = (SELECT max(link) FROM ledger)",
            "hash chain were deleted"},
           {"DELETE FROM ledger WHERE link = 3", "links 3 to 3"},
           {"INSERT INTO voidings VALUES (2, 'x', 'x', 'x', NULL)", "voiding 2 is not in the hash chain"},
           {"UPDATE pictures SET jpeg = x'00'", "evidence of run 2 was changed"}}) {
    scratch.write("records.db", pristine);
    OtherProgram(db).execute(sql);
    CHECK_THAT(problems(), has(problem));
  }
}

TEST_CASE_METHOD(TwoRuns, "db check shows missing evidence, and a damaged file") {
  fs::remove(evidence / "all-on.png");
  CHECK_THAT(problems(), has("is missing") && has("all-on.png"));
  std::string bytes = contents_of(db);
  std::fill(bytes.begin() + std::ssize(bytes) / 3, bytes.end(), 'x');
  scratch.write("records.db", bytes);
  CHECK(run({"db", "check"}).status != 0);
}

TEST_CASE_METHOD(TwoRuns, "a backup is whole, also while another program writes") {
  const OtherProgram writer(db);
  writer.execute("BEGIN IMMEDIATE; DELETE FROM defects");
  json({"db", "backup", scratch / "copy.db"});
  CHECK_THAT(refusal({"db", "backup", scratch / "copy.db"}), has("exists"));
  db = scratch / "copy.db";
  CHECK(json({"db", "check"})["runs"] == 2);
  CHECK(json({"judge", db + ".evidence/run-000002"}, 1)["defects"][0]["code"] == "missing_line");
}

TEST_CASE_METHOD(TwoRuns, "retention takes the pictures of closed lots only, and leaves the records whole") {
  json({"db", "retention", "--days", "0", "--by", "QE", "--reason", "space"});
  CHECK(json({"db", "prune"})["pruned_runs"] == 0);
  json({"db", "retention", "--days", "30", "--by", "QE", "--reason", "space"});
  json({"lot", "close", "L"}, 1);
  CHECK(fs::exists(evidence));
  CHECK(json({"db", "retention", "--days", "0", "--by", "QE", "--reason", "space"})["days"] == 0);
  CHECK(json({"db", "prune"})["pruned_runs"] == 1);
  CHECK_FALSE(fs::exists(evidence));
  json({"db", "check"});
  json({"report", "L", "--out", scratch / "r.html"});
  CHECK_THAT(contents_of(scratch / "r.html"), has("no longer kept") && has("Missing line"));
}

TEST_CASE_METHOD(TwoRuns, "records that cannot be written are an error, and no verdict is shown") {
  Arguments command{program_path(), "--db", db,        "test", "--lot",   "L",
                    "--serial",     "c",    "--bench", "sim",  "--trace", scratch / "t.vcd"};
  const OtherProgram other(db);
  SECTION("locked") { other.execute("BEGIN IMMEDIATE"); }
  SECTION("full") {
    other.execute("SELECT * FROM lots");
    command.insert(command.begin(), {"prlimit", "--fsize=8000"});
  }
  SECTION("read-only") {
    // Permissions do not stop root; a write version from the future stops anyone.
    std::fstream(db, std::ios::in | std::ios::out | std::ios::binary).seekp(18).put(3);
  }
  const Finished finished = Process(command).wait();
  CHECK(finished.status == 3);
  CHECK(finished.out.empty());
  CHECK_THAT(finished.err, has("the database"));
  CHECK_THAT(contents_of(scratch / "t.vcd"), !has("\n1N\n"));  // VDD never rose.
}

TEST_CASE_METHOD(Program, "records of each earlier schema open whole") {
  OtherProgram(db).execute(
      contents_of(project_file(GENERATE("tests/db/schema-1.sql", "tests/db/schema-2.sql", "tests/db/schema-3.sql"))));
  CHECK(json({"db", "check"})["runs"] == 5);
  const auto lot = json({"lot", "show", "A"});
  CHECK(lot["status"] == "rejected");
  CHECK(lot["units"][0]["runs"][0]["defects"][0]["code"] == "current");
  CHECK(json({"search", "dusty"})["runs"][0]["voiding"]["reason"] == "dust");
  CHECK(json({"audit", "C"}).back()["action"] == "voided");
  CHECK_THAT(json({"switching", "show"})[0]["classes"][0]["reason"], has("Lots A and B"));
  json({"test", "--lot", "C", "--serial", "new", "--bench", "sim"});
  json({"db", "check"});
}

TEST_CASE("kill -9 loses no verdict that was shown, and changes no decision") {
  const KilledRuns outcome = kill_lot_runs(6, 20, GENERATE(1, 4));
  CHECK(outcome.problems == std::vector<std::string>{});
  CHECK(outcome.interrupted > 0);
}
