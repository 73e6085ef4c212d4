#include "base/timestamp.hpp"
#include "spec/standing.hpp"
#include "spec/yields.hpp"
#include "support/synced_benches.hpp"
#include "support/trial_bench.hpp"

using namespace oledqc;

namespace {

struct ProductionLine : QualityOffice {
  void begin(int size, const Arguments& more = {}) const {
    Arguments arguments{"lot",         "open",        "L", "--product", small_product, "--size", std::to_string(size),
                        "--simulated", "--production"};
    arguments.insert(arguments.end(), more.begin(), more.end());
    json(arguments);
  }

  void pass(const std::string& serial) const { test_one(serial); }
  void fail(const std::string& serial) const { test_one(serial, {"--sim-fault", "dead_row"}, 1); }
  nlohmann::json shown() const { return json({"lot", "show", "L"}); }
};

Run run_at(double seconds, const std::string& serial, std::optional<int> socket, const std::string& bench = "b") {
  return {.start = {.serial = serial,
                    .started = {.at = utc_after("2026-03-01T08:00:00Z", seconds)},
                    .bench = bench,
                    .socket = socket},
          .result = RunResult{.verdict = Verdict::pass, .bench_ms = 2000}};
}

}  // namespace

TEST_CASE_METHOD(ProductionLine, "a production lot tests every module, and has a first-pass and a final yield") {
  begin(4);
  pass("A");
  fail("B");
  fail("C");
  CHECK_THAT(refusal({"lot", "close", "L"}), has("1 modules to test"));
  pass("D");
  CHECK(test_one("B")["passed_on_retest"] == true);
  pass("D");
  const auto closed = json({"lot", "close", "L"});
  CHECK(closed["status"] == "screened");
  const auto& figures = closed["production"];
  CHECK(std::tuple(figures["tested"], figures["first_pass_yield"], figures["final_yield"]) == std::tuple(4, 0.5, 0.75));
  CHECK(figures["modules_per_hour"] > 0);
  CHECK_THAT(document("report", "L"), has("50.0 %") && has("75.0 %") && has("Modules an hour") &&
                                          has("Passed on a retest") && !has("Sampling plan"));
  CHECK_THAT(document("report", "L", "zh"), has("最终合格率"));
  refusal({"certificate", "L", "--out", scratch / "c.pdf"});
  refusal(signed_for({"lot", "reject", "L"}));
  CHECK(json({"stats", "--simulated"}).dump().find("\"failed\":2") != std::string::npos);
  json({"db", "check"});
}

TEST_CASE_METHOD(ProductionLine,
                 "in production only a whole retest undoes a failure, and a later failure undoes a pass") {
  begin(4);
  fail("A");
  test_one("A", {"--sim-bench-fault", "swapped_wires"}, 3);
  pass("B");
  fail("B");
  fail("C");
  pass("C");
  fail("C");
  CHECK(shown()["production"]["final_yield"] == 0);
  CHECK(shown()["failed"] == 3);
}

TEST_CASE_METHOD(ProductionLine, "a retest clears no failure that it has not looked at again") {
  begin(9);
  const auto standing_after = [&](const Arguments& failure, const Arguments& retest) {
    const std::string serial = fmt::format("S{}", shown()["units"].size());
    test_one(serial, failure, 1);
    return test_one(serial, retest)["standing"].get<std::string>();
  };
  const Arguments in_colour{"--sim-bench-fault", "webcam"};
  const Arguments yellow{"--sim-bench-fault", "webcam", "--sim-fault", "yellow_patch"};
  CHECK(standing_after({"--defect", "crack"}, {}) == "failed_before");
  CHECK(standing_after(yellow, {}) == "failed_before");
  CHECK(standing_after(yellow, in_colour) == "passed");
  CHECK(standing_after({"--sim-fault", "current", "--supply", "external"}, {"--supply", "pump"}) == "failed_before");
  CHECK(standing_after({"--sim-fault", "short_circuit"}, {}) == "passed");
  fail("m1");
  import("L", 1);
  CHECK(shown()["passed"] == 2);

  json({"calibrate", "--product", small_product, "--bench", "sim"});
  CHECK(standing_after({"--sim-fault", "dim_panel"}, {"--sim-bench-fault", "stepped_exposure"}) == "failed_before");
}

TEST_CASE_METHOD(ProductionLine, "failures in a row stop the line until an engineer has looked") {
  begin(20, {"--stop-after", "3"});
  CHECK_THAT(refusal(signed_for({"lot", "resume", "L"})), has("not stopped"));
  for (const char* serial : {"A", "B"}) fail(serial);
  pass("C");
  for (const char* serial : {"A", "B", "D", "E"}) fail(serial);
  // Neither a retest nor a fault of the bench breaks the row.
  pass("A");
  test_one("X", {"--sim-bench-fault", "swapped_wires"}, 3);
  CHECK(shown()["line_stop"] == "");
  fail("F");
  CHECK_THAT(shown()["line_stop"], has("3 modules in a row"));
  CHECK_THAT(refusal({"test", "--lot", "L", "--serial", "G", "--bench", "sim"}), has("line is stopped"));
  CHECK_THAT(refusal({"lot", "run", "L", "--bench", "sim"}), has("line is stopped"));
  CHECK(correct({"lot", "resume", "L"}, "a bent pin")["line_stop"] == "");
  for (const char* serial : {"G", "H"}) fail(serial);
  pass("I");
  CHECK_THAT(document("report", "L"), has("Resumed the line") && has("a bent pin"));
}

TEST_CASE_METHOD(ProductionLine, "options that do not suit a production lot are refused") {
  CHECK_THAT(refusal(opening("L", {"--production", "--sampling", "double"})), has("no sampling plan"));
  CHECK_THAT(refusal(opening("L", {"--stop-after", "3"})), has("only a production lot"));
  open("S");
  for (const Arguments& command : {signed_for({"lot", "close", "S", "--short"}), signed_for({"lot", "resume", "S"}),
                                   Arguments{"lot", "sample", "S"}})
    CHECK_THAT(refusal(command), has("no production lot"));
}

TEST_CASE_METHOD(ProductionLine, "an outgoing sample is drawn once, and only from what passed") {
  begin(40);
  import("L", 30, {1, 2, 3, 4});
  CHECK_THAT(refusal({"lot", "sample", "L"}), has("once it is closed"));
  CHECK_THAT(correct({"lot", "close", "L", "--short"}, "no more glass")["reason"], has("30 of its 40"));
  const auto sample = json({"lot", "sample", "L", "--seed", "1"});
  CHECK(std::tuple(sample["lot"], sample["size"], sample["parent"]) == std::tuple("L-Q", 26, "L"));
  CHECK_THAT(refusal({"lot", "sample", "L", "--as", "again"}), has("already"));
  const auto draw = json({"lot", "draw", "L-Q"});
  for (const auto& pick : draw["picks"]) CHECK(pick["serial"] == fmt::format("m{}", pick["position"].get<int>() + 4));
  for (const char* serial : {"m2", "m31", "#1"})
    CHECK_THAT(refusal({"test", "--lot", "L-Q", "--serial", serial, "--bench", "sim"}), has("has not passed"));
  CHECK(run({"lot", "run", "L-Q", "--bench", "sim"}).status == 0);
  CHECK(json({"lot", "close", "L-Q"})["status"] == "accepted");
  CHECK_THAT(document("certificate", "L-Q"), has("Outgoing sample of"));
}

TEST_CASE_METHOD(SyncedBenches, "the office sees a production lot as its bench does, and can resume its line") {
  a.json({"lot", "open", "L", "--product", small_product, "--size", "9", "--simulated", "--production", "--stop-after",
          "1"});
  a.test_one("A", {"--sim-fault", "dead_row"}, 1);
  sync_all();
  CHECK_THAT(office.json({"lot", "show", "L"})["line_stop"], has("stopped"));
  office.correct({"lot", "resume", "L"});
  sync(office, {"--office"});
  sync(a);
  a.test_one("B");
  a.test_one("C");
  a.correct({"lot", "close", "L", "--short"});
  a.json({"lot", "sample", "L"});
  sync_all();
  const auto seen = office.json({"lot", "show", "L"});
  CHECK(seen["production"] == a.json({"lot", "show", "L"})["production"]);
  CHECK(seen["status"] == "screened");
  CHECK(seen["conflicts"].empty());
}

TEST_CASE("modules an hour go by the working time, without breaks") {
  const auto modules_per_hour = [](const std::vector<Run>& runs) {
    return tally({.purpose = Purpose::production}, runs).production->modules_per_hour;
  };
  CHECK_FALSE(modules_per_hour({}));
  std::vector<Run> runs;
  // Three loads of two are 17 s apart, and the last takes 2 s. After lunch the same happens again.
  for (const int start : {0, 17, 34, 4000, 4017, 4034}) {
    for (const int socket : {1, 2}) runs.push_back(run_at(start, fmt::format("{}/{}", start, socket), socket));
  }
  CHECK(modules_per_hour(runs).value() == Approx(600));
  runs.push_back(run_at(4106, "0/1", 1));
  CHECK(modules_per_hour(runs).value() == Approx(300));
  CHECK(modules_per_hour({run_at(0, "a", {}), run_at(0, "b", {})}).value() == Approx(1800));
}

TEST_CASE("a socket is worse than the others only where chance is a poor explanation") {
  const auto is_worse = [](int failed, int others_failed) {
    const std::vector<SocketYield> all{
        {"b", 1, 50 - failed, failed}, {"b", 2, 150 - others_failed, others_failed}, {"other", 1, 0, 500}};
    return is_worse_than_others(all.front(), all);
  };
  // Fisher's test gives 0.0036, 0.00084 and 0.57.
  CHECK_FALSE(is_worse(4, 0));
  CHECK(is_worse(5, 0));
  CHECK_FALSE(is_worse(10, 30));
}
