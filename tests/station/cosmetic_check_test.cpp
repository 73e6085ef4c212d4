#include "db/ledger.hpp"
#include "spec/product/catalogue.hpp"
#include "support/real_bench.hpp"

using namespace oledqc;

namespace {

struct Inspector : RealBench {
  void seat_with_spot(double diameter) {
    sim::ModuleBuild build = sim::good_module(product, 1);
    build.surface.marks = {{{5, 1.5}, {diameter, diameter}, 0, 0.25}};
    models.seat(build, Interface::i2c);
  }
  nlohmann::json minor() const { return json({"lot", "show", "L"})["classes"][1]; }
  nlohmann::json review(Arguments more, int status = 0) const {
    more.insert(more.begin(), {"lot", "review", "L", "--serial", "a"});
    return json(more, status);
  }
};

}  // namespace

TEST_CASE_METHOD(Program, "the camera finds each simulated cosmetic fault, and judges its evidence the same again") {
  const std::string product = GENERATE(as<std::string>{}, small_product, large_product, "DE-128X32-SPI");
  open_lot("810", product);
  CHECK(test_one("good")["marks"].empty());
  for (const std::string code : {"spot", "scratch", "bubble", "chip", "crack"}) {
    const auto result = test_one(code, {"--sim-fault", code}, 1);
    CAPTURE(product, result);
    REQUIRE(result["defects"].size() == 1);
    CHECK(result["defects"][0]["code"] == code);
    CHECK(result["defects"][0].contains("x_mm"));
    CHECK(result["bench_ms"] <= 1000);
    CHECK(json({"judge", result["evidence"]}, 1)["defects"] == result["defects"]);
    CHECK(json({"search", code})["runs"][0]["defects"] == result["defects"]);
  }
  const auto minor = json({"lot", "show", "L"})["classes"][1];
  CHECK(std::tuple(minor["inspected"], minor["defectives"]) == std::tuple(6, 5));
}

TEST_CASE_METHOD(Inspector, "a module counts in the minor sample only once its checklist is answered") {
  for (const char* serial : {"a", "b", "c"})
    CHECK(json({"test", "--lot", "L", "--serial", serial, "--bench", file})["checklist_open"] == true);
  CHECK(json({"lot", "show", "L"})["classes"][0]["inspected"] == 3);
  CHECK(minor()["inspected"] == 0);
  CHECK_THAT(refusal({"lot", "close", "L"}), has("3 modules") && has("lot review"));
  CHECK(review({"--defect", "spot:0.2"})["marks"].size() == 1);
  CHECK_THAT(refusal({"lot", "review", "L", "--serial", "a", "--all-fine"}), has("no such module"));
  json({"lot", "import", "L", scratch.write("eye.csv", "serial,defect\nb,Scratch:0.05x3\n")});
  CHECK(minor()["inspected"] == 2);
  json({"lot", "review", "L", "--all-fine"});
  CHECK(json({"lot", "close", "L"})["status"] == "accepted");
  json({"report", "L", "--out", scratch / "r.html"});
  CHECK_THAT(contents_of(scratch / "r.html"), has("by camera</dt><dd>Bubble; Scratch; Spot") &&
                                                  has("by eye</dt><dd>Chipped glass; Copper exposed") &&
                                                  has("Φ 0.200 mm"));
  json({"db", "check"});
}

TEST_CASE_METHOD(Inspector, "a camera's finding can be overruled before it counts, and both opinions are kept") {
  seat_with_spot(0.4);
  const auto found = test_on_bench(1);
  CHECK(std::filesystem::exists(found["evidence"].get<std::string>() + "/mark-1.jpg"));
  CHECK(minor()["defectives"] == 0);
  SECTION("confirmed") {
    review({"--all-fine"}, 1);
    CHECK(minor()["defectives"] == 1);
  }
  SECTION("a clean retest replaces it only while nobody has confirmed it") {
    const bool is_confirmed = GENERATE(false, true);
    if (is_confirmed) review({"--all-fine"}, 1);
    seat();
    CHECK(test_on_bench(0, {"--all-fine"})["standing"] == (is_confirmed ? "failed_before" : "passed"));
    CHECK(minor()["defectives"] == (is_confirmed ? 1 : 0));
  }
  SECTION("a lot that an older release rejected on it keeps its count") {
    seat();
    test_on_bench(0, {"--all-fine"});
    Database records(db, Database::IfMissing::refuse);
    records.write([&] {
      records.execute(
          "INSERT INTO decisions (lot_id, status, reason, closed_by, closed_at) VALUES (1, 'rejected', '', 'QE', "
          "'2026-01-05T08:00:00Z')");
      seal(records, Record::decision, 1);
    });
    CHECK(minor()["defectives"] == 1);
    CHECK(json({"lot", "show", "L"})["outcome"] == "rejected");
  }
  SECTION("wiped") {
    review({"--wiped", "1"});
    CHECK(minor()["inspected"] == 0);
    seat();
    test_on_bench(0, {"--all-fine"});
    CHECK(std::tuple(minor()["inspected"], minor()["defectives"]) == std::tuple(1, 0));
  }
  SECTION("measured") {
    CHECK_THAT(refusal({"lot", "review", "L", "--serial", "a", "--measured", "1=0.24"}), has("reason"));
    review({"--measured", "1=0.24", "--reason", "by loupe"});
    const auto marks = json({"search", "a"})["runs"][0]["marks"];
    CHECK(marks[0]["diameter_mm"] == 0.24);
    CHECK(marks[1]["diameter_mm"] == found["defects"][0]["diameter_mm"]);
    CHECK(json({"audit", "L"}).back()["reason"] == "measured again — by loupe");
  }
  json({"db", "check"});
}

TEST_CASE_METHOD(Inspector, "a mark near a limit has its enlarged picture, also on a module that passes") {
  seat_with_spot(0.24);
  const auto result = test_on_bench(0);
  CHECK(result["marks"].at(0)["near_limit"] == true);
  CHECK(std::filesystem::exists(result["evidence"].get<std::string>() + "/mark-1.jpg"));
}
