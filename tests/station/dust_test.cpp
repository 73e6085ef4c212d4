#include "db/database.hpp"
#include "station/workflows/lots/lot_state.hpp"
#include "station/workflows/testing/admission.hpp"
#include "support/program.hpp"
#include "support/trial_bench.hpp"

using namespace oledqc;

namespace {

const Arguments with_dust{"--sim-fault", "dust"};

std::string details_of(const std::vector<Defect>& defects) {
  std::string details;
  for (const Defect& defect : defects) details += describe(defect) + "\n";
  return details;
}

}  // namespace

TEST_CASE_METHOD(Program, "dust: a dusty module is wiped and passes, and its first look counts nowhere") {
  open_lot("2");
  const auto first = test_one("a", with_dust, 1);
  CHECK(std::tuple(first["doubt"], first["standing"], first["awaits"]) == std::tuple("dust", "pending", "test"));
  CHECK(json({"search", "a"})["runs"][0]["advice"] == first["advice"]);
  test_one("b");
  CHECK_THAT(refusal({"lot", "close", "L"}), has("test 1 module(s) again: a") && !has("lot review"));
  CHECK_THAT(refusal({"lot", "review", "L", "--all-fine"}), has("may be dust"));
  json({"report", "L", "--out", scratch / "open.html"});
  CHECK_THAT(contents_of(scratch / "open.html"), has("wipe the glass"));

  CHECK(test_one("a", with_dust)["standing"] == "passed");
  CHECK(json({"lot", "close", "L"})["status"] == "accepted");
  CHECK(json({"stats", "--simulated"})["failed"] == 0);
  json({"db", "check"});
}

TEST_CASE_METHOD(Program, "dust: in a dusty room no good module fails, and no marked one passes") {
  const std::string fault = GENERATE(as<std::string>{}, "", "spot", "scratch", "dead_pixel");
  open_lot("4");
  Arguments lot_run{"lot", "run", "L", "--bench", "sim", "--sim-bench-fault", "dusty_room", "--sim-seed", "3"};
  if (!fault.empty()) lot_run.insert(lot_run.end(), {"--sim-fault", fault});
  const Finished finished = run(lot_run);
  CAPTURE(fault, finished.out);
  CHECK(finished.status == (fault.empty() ? 0 : 1));
  CHECK_THAT(finished.err, !has("alarm"));
  const auto units = json({"lot", "show", "L"})["units"];
  REQUIRE(units.size() == 4);
  for (const auto& unit : units) {
    CHECK(unit["standing"] == (fault.empty() ? "passed" : "failed"));
    if (fault == "dead_pixel") continue;
    REQUIRE(unit["runs"].size() == 2);
    for (const auto& defect : unit["runs"][1]["defects"]) CHECK(defect["code"] == fault);
  }
}

TEST_CASE_METHOD(Program, "dust: a scratch on the film is called clear, and the inspector sets it aside") {
  open_lot();
  const auto first = test_one("a", {"--sim-fault", "scratched_film"}, 1);
  CHECK_THAT(first["defects"].at(0)["detail"], has("casts no shadow"));
  CHECK(json({"lot", "review", "L", "--serial", "a", "--film", first["defects"][0]["number"].dump()})["standing"] ==
        "passed");
  CHECK_FALSE(json({"search", "a"})["runs"][0].contains("doubt"));
}

TEST_CASE_METHOD(Program, "dust: a speck in the bench fails no module by itself once it has been seen to recur") {
  open_lot();
  const Arguments speck{"--sim-bench-fault", "lens_speck"};
  for (const char* serial : {"a", "b"}) CHECK(test_one(serial, speck, 1)["doubt"] == "dust");
  CHECK(test_one("c", speck, 1)["doubt"] == "optics");
  CHECK(test_one("c", speck, 1)["doubt"] == "recurring");
  CHECK(json({"lot", "show", "L"})["classes"][0]["defectives"] == 0);
  CHECK(test_one("c")["standing"] == "passed");
}

TEST_CASE_METHOD(Program, "dust: a module in doubt beyond the sample is taken out of an accepted lot") {
  import_lot("L", 80);
  test_one("late", with_dust, 1);
  CHECK(json({"lot", "close", "L"})["take_out"] == nlohmann::json{"late"});
}

TEST_CASE_METHOD(Program, "dust: the start button does not make a new module of one that is to be wiped") {
  open_lot();
  Database records(db, Database::IfMissing::refuse);
  const auto obstacle = [&] { return obstacle_to_unscanned_start(records, lot_named(records, "L"), "sim").english(); };
  test_one("#1", with_dust, 1);
  CHECK_THAT(obstacle(), has("#1 is to be wiped"));
  test_one("#1", with_dust);
  CHECK(obstacle().empty());
}

TEST_CASE("dust: the lit frame tells an opaque mark from a clear one, and the verdict of a capture stands") {
  const std::uint64_t seed = GENERATE(1, 2, 3);
  sim::Optics optics = sim::random_optics(seed);
  optics.scale = 9;
  TrialBench bench({.optics = optics});
  const auto judged_with = [&](const sim::SurfaceMark& mark) {
    sim::ModuleBuild build = bench.good(seed);
    build.surface.marks = {mark};
    bench.test(build);
    return bench.seen.judgement.value();
  };
  const Judgement clear = judged_with({{6, 1.5}, {0.7, 0.7}, 0, 1.8});
  CHECK(outcome_of(clear) == "bubble");
  CHECK_THAT(details_of(clear.defects), has("casts no shadow"));

  const Judgement particle = judged_with({{6, 1.5}, {0.35, 0.35}, 0, 2, true, 0.9});
  CHECK(particle.verdict == Verdict::fail);
  CHECK_THAT(details_of(particle.defects), has("under mark 1"));
  CHECK_THAT(details_of(particle.marks), has("like a particle"));

  sim::ModuleBuild dim_elsewhere = bench.good(seed);
  dim_elsewhere.efficiency(8, 80) = 0.3F;
  dim_elsewhere.surface.marks = {{{6, 1.5}, {0.35, 0.35}, 0, 2, true, 0.9}};
  CHECK_THAT(details_of(bench.test(dim_elsewhere).defects), has("row 8, column 80") && !has("under mark"));
}
