#include <random>

#include "reports/statistics/alarms.hpp"
#include "spec/measurements.hpp"
#include "spec/product/catalogue.hpp"
#include "station/sequence/conclusion.hpp"
#include "support/program.hpp"
#include "support/trial_bench.hpp"

using namespace oledqc;

namespace {

Measurement pixel_margin_of(double percent) {
  return {.name = "pixel_margin", .value = percent, .unit = "%", .min = 0};
}

/// Gives the alarms after modules with these margins, oldest first. One with a negative margin has failed.
std::vector<Alarm> alarms_after_margins(const std::vector<double>& margins) {
  static const Glass glass = load_product(small_product).glass;
  std::vector<Run> runs;
  for (const double margin : margins) {
    RunResult result{.verdict = margin < 0 ? Verdict::fail : Verdict::pass, .margins = {pixel_margin_of(margin)}};
    if (margin < 0) result.defects = {{.code = codes::un_uniform}};
    runs.push_back({.start = {.serial = std::to_string(runs.size())}, .result = result});
  }
  return alarms_in(runs, glass);
}

nlohmann::json pixel_margin_in(const nlohmann::json& margins) {
  const auto found = std::ranges::find_if(margins, [](const auto& margin) { return margin["name"] == "pixel_margin"; });
  REQUIRE(found != margins.end());
  return *found;
}

}  // namespace

TEST_CASE("margins: a near miss is from 0 to under a third, and only a margin can be one") {
  for (const double percent : {0.0, 33.3}) CHECK(is_near_miss(pixel_margin_of(percent)));
  for (const double percent : {-0.1, 33.4}) CHECK_FALSE(is_near_miss(pixel_margin_of(percent)));
  CHECK_FALSE(is_near_miss({.name = "room_humidity", .value = 20, .unit = "%"}));
}

TEST_CASE("margins: an alarm comes for a fall and for many near misses, but not for scatter or a failure") {
  std::mt19937 random(GENERATE(1, 2, 3));
  // The worst of many pixels has this distribution, with its long tail towards the limit.
  std::extreme_value_distribution<double> used(37, 4);
  std::vector<double> margins;
  const auto add = [&](int modules, double shift) {
    for (int i = 0; i < modules; ++i) margins.push_back(100 - used(random) + shift);
  };
  for (int i = 0; i < 100; ++i) {
    add(1, i % 30 == 29 ? -300 : 0);
    REQUIRE(alarms_after_margins(margins).empty());
  }
  SECTION("a rise") {
    add(15, 15);
    CHECK(alarms_after_margins(margins).empty());
  }
  SECTION("a fall") {
    add(15, -15);
    CHECK(alarms_after_margins(margins).at(0).kind == AlarmKind::drift);
  }
  SECTION("near misses from the start") {
    CHECK(alarms_after_margins({20, 60, 20, 20, 20}).empty());
    CHECK(alarms_after_margins({20, 60, 20, 20, 20, 20}).at(0).kind == AlarmKind::near_limit);
  }
}

TEST_CASE_METHOD(Program, "margins: a near miss passes, and is in the records, the report and the statistics") {
  open_lot();
  CHECK_FALSE(pixel_margin_in(test_one("good")["margins"]).contains("near_miss"));
  const auto mild = test_one("mild", {"--sim-fault", "mild_pixel"});
  CHECK(pixel_margin_in(mild["margins"])["near_miss"] == true);
  CHECK(pixel_margin_in(test_one("dead", {"--sim-fault", "dead_pixel"}, 1)["margins"])["value"] < -100);
  const auto stored = json({"search", "mild"})["runs"][0];
  CHECK(stored["margins"] == mild["margins"]);
  CHECK(stored["measurements"] == mild["measurements"]);
  CHECK_THAT(stored["measurements"].dump(), !has("margin"));
  CHECK_THAT(run({"search", "mild"}).out, has("NEAR MISS"));

  json({"report", "L", "--out", scratch / "r.json"});
  const auto report = nlohmann::json::parse(contents_of(scratch / "r.json"));
  CHECK(pixel_margin_in(report["near_misses"])["serial"] == "mild");
  CHECK(pixel_margin_in(report["margins"])["values"].size() == 2);
  json({"report", "L", "--out", scratch / "r.csv", "--lang", "zh"});
  CHECK_THAT(contents_of(scratch / "r.csv"), has("显示检查的裕量") && has("pixel_margin, %"));

  const auto statistics = json({"stats", "--simulated"});
  CHECK(pixel_margin_in(statistics["margins"])["count"] == 2);
  CHECK_THAT(statistics["measurements"].dump(), !has("margin"));
  json({"lot", "reject", "L", "--by", "QE", "--reason", "to close it"});
  CHECK(json({"stats", "--simulated"}) == statistics);
  json({"db", "check"});
}

TEST_CASE("margins: what the pictures leave unmeasured is listed, but a bench must know which way is up") {
  TrialBench bench;
  bench.test(bench.good());
  const auto concluded_without = [&](const char* check) {
    bench.seen.judgement.value().not_measured = {check};
    return conclude(bench.seen, bench.rig.bench(), bench.setup, {all_fine});
  };
  const RunResult mono = concluded_without(unchecked::colour_uniformity);
  CHECK(mono.verdict == Verdict::pass);
  CHECK(mono.not_measured.back() == unchecked::colour_uniformity);
  const RunResult sideways = concluded_without(unchecked::orientation);
  CHECK(sideways.verdict == Verdict::error);
  CHECK(sideways.reason.mentions("panel_on_its_side"));
}
