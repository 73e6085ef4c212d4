#include <csignal>
#include <fstream>

#include <sys/wait.h>
#include <unistd.h>

#include "base/files.hpp"
#include "db/check.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "spec/product/catalogue.hpp"
#include "station/workflows/lots/planning.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace oledqc;

namespace {

/// Every field has a value that is not its default.
RunResult cracked_result() {
  const Defect crack{.code = "crack",
                     .detail = Message("failed_in_run", "序列号\n\"", 7),
                     .row = 1,
                     .column = 2,
                     .area = Area{.column = 3, .row = 4, .columns = 5, .rows = 6},
                     .defect_class = DefectClass::minor,
                     .by_eye = true,
                     .size = {.x = 0.1,
                              .y = 0.2,
                              .diameter = 0.3,
                              .width = 0.4,
                              .length = 0.5,
                              .edge_length = 0.6,
                              .zone = "A",
                              .number = 7,
                              .near_limit = true},
                     .set_aside = Message::verbatim("no limit")};
  return {.verdict = Verdict::fail,
          .reason = Message("test_stopped"),
          .defects = {crack},
          .measurements = {{.name = "icc", .value = 1.0 / 3, .unit = "A", .min = 0.1, .max = 0.2, .over_range = true}},
          .conditions = {{.name = "vdd", .value = 2.8, .unit = "V"}},
          .not_measured = {"colour"},
          .bench_ms = 1,
          .analysis_ms = 2,
          .usb_round_trips = 3,
          .marks = {crack},
          .by_camera = {"spot"},
          .checklist = {"chip"},
          .awaiting = {DefectClass::minor},
          .cosmetic_note = Message("no_limit"),
          .incomplete = true,
          .margins = {{.name = "pixel_margin", .value = 12, .unit = "%", .min = 0}},
          .doubt = CameraDoubt::optics};
}

auto fields_of(const RunResult& r) {
  return std::tie(r.verdict, r.reason, r.defects, r.measurements, r.conditions, r.not_measured, r.bench_ms,
                  r.analysis_ms, r.usb_round_trips, r.marks, r.by_camera, r.checklist, r.awaiting, r.cosmetic_note,
                  r.incomplete, r.margins, r.doubt);
}

struct Recovery {
  Recovery() { lot = add_lot(*db, plan_lot({.name = "L", .product = load_product("QUG-9616TSWCG02"), .size = 810})); }

  /// Another process starts a run, does `work` in it, and is killed.
  void kill_after(const std::function<void(Database&, RunUnderWay&)>& work) {
    db.reset();  // SQLite's connections must not be carried into a child.
    const pid_t child = fork();
    if (child == 0) {
      try {
        Database childs_db(file, Database::IfMissing::refuse);
        RunUnderWay run(childs_db, lot, start);
        work(childs_db, run);
        raise(SIGKILL);
      } catch (...) {
        _exit(1);
      }
    }
    int status = 0;
    waitpid(child, &status, 0);
    REQUIRE(WIFSIGNALED(status));
    db.emplace(file, Database::IfMissing::refuse);
  }

  std::pair<int, int> interrupted_and_restored() {
    const RecoveredRuns recovered = recover_runs(*db);
    return {recovered.interrupted, recovered.restored};
  }
  bool has_kept_file() const { return std::filesystem::exists(kept_result_path(*db, 1)); }
  RunResult stored() { return load_run(*db, 1).result.value(); }

  Scratch scratch;
  std::string file = scratch / "records.db";
  std::optional<Database> db{std::in_place, file, Database::IfMissing::create};
  Lot lot;
  RunStart start{.serial = "a", .started = {"op", "2026-01-02T03:04:05Z"}, .program_version = "1", .bench = "b"};
  const RunResult cracked = cracked_result();
};

}  // namespace

TEST_CASE_METHOD(Recovery, "a run is interrupted only once its owner is gone") {
  Database onlooker(file, Database::IfMissing::refuse);
  {
    const RunUnderWay run(*db, lot, start);
    CHECK(recover_runs(onlooker).interrupted == 0);
    CHECK(recover_runs(*db).interrupted == 0);
  }
  CHECK(interrupted_and_restored() == std::pair(1, 0));
  CHECK(stored().verdict == Verdict::interrupted);
  CHECK_FALSE(has_kept_file());
}

TEST_CASE_METHOD(Recovery, "what a killed run had kept becomes its result, with its evidence") {
  kill_after([&](Database& records, RunUnderWay& run) {
    run.keep({.incomplete = true});
    run.keep(cracked);
    make_folder(evidence_root(records) / evidence_folder(run.id()));
    write_file(evidence_root(records) / evidence_folder(run.id()) / "annotated.jpg", "jpeg");
  });
  CHECK(interrupted_and_restored() == std::pair(0, 1));
  CHECK((fields_of(stored()) == fields_of(cracked)));
  CHECK(load_run(*db, 1).evidence == evidence_folder(1));
  CHECK(load_picture(*db, 1) == "jpeg");
  CHECK_FALSE(has_kept_file());
  CHECK(check_records(*db).problems.empty());
}

TEST_CASE_METHOD(Recovery, "a kept line that was cut short gives way to the one before") {
  kill_after([&](Database&, RunUnderWay& run) {
    run.keep(cracked);
    run.keep({.verdict = Verdict::pass});
  });
  const std::string kept = contents_of(kept_result_path(*db, 1));
  std::ofstream(kept_result_path(*db, 1)) << kept.substr(0, kept.rfind('\n') - GENERATE(0, 20));
  CHECK(interrupted_and_restored() == std::pair(0, 1));
  CHECK(stored().defects == cracked.defects);
  CHECK(load_run(*db, 1).evidence.empty());
}

TEST_CASE_METHOD(Recovery, "a run never gets what another run of the same number has kept") {
  RunUnderWay(*db, lot, start).keep(cracked);
  std::string kept = contents_of(kept_result_path(*db, 1));
  kept.insert(kept.find(":\"") + 2, "other");
  std::ofstream(kept_result_path(*db, 1)) << kept;
  CHECK(interrupted_and_restored() == std::pair(1, 0));
}

TEST_CASE_METHOD(Recovery, "a kept reading that is not a number does not cost the run its defects") {
  RunResult result = cracked;
  result.measurements.push_back({.name = "idd", .value = std::nan(""), .unit = "A"});
  CHECK(RunUnderWay(*db, lot, start).keep(result));
  CHECK(interrupted_and_restored() == std::pair(0, 1));
  CHECK((fields_of(stored()) == fields_of(cracked)));
}

TEST_CASE_METHOD(Recovery, "a result stays kept until it is really committed") {
  RunUnderWay run(*db, lot, start);
  REQUIRE(run.keep(cracked));
  SECTION("the database is locked") {
    Database other(file, Database::IfMissing::refuse);
    other.execute("BEGIN IMMEDIATE");
    db->execute("PRAGMA busy_timeout = 10");
    CHECK_THROWS_AS(run.finish(cracked), DatabaseBusy);
  }
  SECTION("the caller's transaction is rolled back") {
    const auto finish_and_fail = [&] {
      run.finish(cracked);
      throw InputError("it went wrong");
    };
    CHECK_THROWS_AS(db->write(finish_and_fail), InputError);
    db->write([] {});
  }
  CHECK(has_kept_file());
  run.finish(cracked);
  CHECK_FALSE(has_kept_file());
  CHECK(stored().verdict == Verdict::fail);
  CHECK(check_records(*db).problems.empty());
}

TEST_CASE_METHOD(Recovery, "a kept file that outlived its run is removed") {
  RunUnderWay(*db, lot, start).finish(cracked);
  std::ofstream(kept_result_path(*db, 1)) << "{}\n";
  CHECK(interrupted_and_restored() == std::pair(0, 0));
  CHECK_FALSE(has_kept_file());
}

TEST_CASE_METHOD(Recovery, "no run starts where its result could not be kept") {
  scratch.write("records.db.kept", "a file in the folder's place");
  CHECK_THROWS_AS(RunUnderWay(*db, lot, start), BenchError);
  CHECK(load_runs(*db, lot).empty());
}
