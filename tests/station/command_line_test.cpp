#include "spec/product/catalogue.hpp"
#include "support/program.hpp"
#include "support/trial_bench.hpp"

using namespace oledqc;
namespace fs = std::filesystem;

TEST_CASE_METHOD(Program, "plan prints the contract's JSON") {
  const auto plans = json({"plan", "--lot-size", "810", "--aql", "0.65", "--aql", "1.0"});
  CHECK(plans["code_letter"] == "J");
  CHECK(plans["plans"][1]["aql"] == 1.0);
  CHECK(plans["plans"][1]["inspect_all"] == false);
  CHECK(plans["plans"][1]["stages"].dump() == R"([{"ac":2,"re":3,"sample_size":80}])");
}

TEST_CASE_METHOD(Program, "products are listed, shown with what is assumed, and loaded from a file") {
  CHECK(json({"product", "list"}).size() == 13);
  CHECK_THAT(run({"product", "show", small_product}).out, has("assumed") && has("glass.first_column"));
  const std::string file =
      scratch.write("sixth.toml", replaced(load_product(small_product).profile_text, small_product, "SIXTH"));
  CHECK(json({"product", "check", file})["id"] == "SIXTH");
  open_lot("810", file);
  fs::remove(file);
  CHECK(test_one("a")["verdict"] == "pass");
}

TEST_CASE_METHOD(Program, "a lot is opened, run, closed and reported") {
  open_lot("6");
  CHECK_THAT(refusal({"lot", "close", "L"}), has("test 6 more"));
  CHECK(json({"lot", "run", "L", "--bench", "sim"})["serial"] == "SIM-0006");
  const auto lot = json({"lot", "close", "L"});
  CHECK(lot["status"] == "accepted");
  CHECK(lot["classes"][0]["name"] == "major");
  CHECK(lot["classes"][0]["inspected"] == 6);
  CHECK(lot["units"].size() == 6);
  CHECK_THAT(refusal({"test", "--lot", "L", "--serial", "late", "--bench", "sim"}), has("closed"));
  json({"report", "L", "--out", scratch / "r.html"});
  CHECK_THAT(contents_of(scratch / "r.html"), has("ACCEPTED") && has("SIMULATED") && has("Luminance: not measured"));
  CHECK_THAT(contents_of(db + ".log"), has("SIMULATED lot \"L\" is accepted"));
}

TEST_CASE_METHOD(Program, "a failure rejects its lot through any retest, until someone voids it") {
  open_lot("12");
  const auto failed = test_one("a", {"--sim-fault", "missing_line"}, 1);
  CHECK(failed["defects"][0]["code"] == "missing_line");
  test_one("a");
  CHECK(json({"lot", "show", "L"})["units"][0]["verdict"] == "fail");
  SECTION("closed") { CHECK(json({"lot", "close", "L"}, 1)["status"] == "rejected"); }
  SECTION("voided") {
    refusal({"lot", "void", "L", "--run", "1", "--by", " ", "--reason", "dust"});
    const auto lot = json({"lot", "void", "L", "--run", "1", "--by", "QE", "--reason", "dust"});
    CHECK(lot["classes"][0]["defectives"] == 0);
    CHECK(lot["units"][0]["runs"].size() == 2);
  }
}

TEST_CASE_METHOD(Program, "the inspector's defect is a minor") {
  open_lot();
  CHECK(test_one("a", {"--defect", "scratch"}, 1)["defects"][0]["class"] == "minor");
  CHECK(json({"lot", "show", "L"})["classes"][1]["defectives"] == 1);
}

TEST_CASE_METHOD(Program, "a real lot takes no simulated result") {
  json({"lot", "open", "L", "--product", small_product, "--size", "810"});
  CHECK_THAT(refusal({"test", "--lot", "L", "--serial", "a", "--bench", "sim"}), has("is real"));
  CHECK(json({"lot", "show", "L"})["units"].empty());
}

TEST_CASE_METHOD(Program, "bad input gets one line, and creates nothing") {
  const std::string broken = scratch.write("broken.toml", "format = 1\nid = \n");
  CHECK_THAT(refusal({"lot", "open", "L", "--product", "X", "--size", "5"}), has("unknown product") && has("TSO12864"));
  CHECK_THAT(refusal({"lot", "open", "L", "--product", broken, "--size", "5"}), has("broken.toml line 2"));
  CHECK_THAT(refusal({"lot", "open", "L", "--product", small_product, "--size", "0"}), has("lot size of 0"));
  CHECK_THAT(refusal({"lot", "open", "a\nb", "--product", small_product, "--size", "5"}), has("control character"));
  CHECK_THAT(refusal({"lot", "show", "L"}), has("no records"));
  CHECK_THAT(refusal({"plan", "--lot-size", "1e3", "--aql", "1"}), has("whole number"));
  CHECK_THAT(refusal({"frobnicate"}), has("--help"));
  CHECK_FALSE(fs::exists(db));
}

TEST_CASE_METHOD(Program, "a refused test leaves no run") {
  open_lot();
  for (const Arguments& wrong : std::vector<Arguments>{{"--defect", "smell"},
                                                       {"--sim-fault", "smell"},
                                                       {"--interface", "spi4"},
                                                       {"--trace", scratch / "none/t.vcd"}}) {
    refusal({"test", "--lot", "L", "--serial", "a", "--bench", "sim", wrong[0], wrong[1]});
  }
  CHECK(json({"lot", "show", "L"})["units"].empty());
}

TEST_CASE_METHOD(Program, "a file that is no database is left as it was") {
  for (const std::string& bytes : {std::string("x"), std::string(5000, 'x')}) {
    scratch.write("records.db", bytes);
    CHECK_THAT(refusal({"lot", "open", "L", "--product", small_product, "--size", "5"}), has("not an oledqc database"));
    CHECK(contents_of(db) == bytes);
  }
}

TEST_CASE_METHOD(Program, "evidence is judged the same again, whatever the serial") {
  open_lot();
  const auto failed = test_one("../../x'; DROP TABLE runs; --", {"--sim-fault", "darker_pixel"}, 1);
  const fs::path folder = failed["evidence"];
  CHECK(folder == db + ".evidence/run-000001");
  CHECK(fs::exists(folder / "annotated.jpg"));
  CHECK(fs::exists(folder / "brightness.png"));
  CHECK(json({"judge", folder}, 1)["defects"] == failed["defects"]);
}

TEST_CASE_METHOD(Program, "luminance is judged once the bench is calibrated") {
  open_lot();
  CHECK(test_one("a", {"--sim-fault", "luminance"})["not_measured"][0] == "luminance");
  CHECK_THAT(refusal({"calibrate", "--product", small_product, "--bench", "sim", "--sim-fault", "dead_row"}, 3),
             has("seat a good one"));
  json({"calibrate", "--product", small_product, "--bench", "sim"});
  CHECK(test_one("b")["measurements"].back()["name"] == "luminance");
  const auto dim = test_one("c", {"--sim-fault", "luminance"}, 1);
  CHECK(dim["defects"][0]["code"] == "luminance");
  CHECK(json({"judge", dim["evidence"]}, 1)["defects"] == dim["defects"]);
  json({"report", "L", "--out", scratch / "r.html"});
  CHECK_THAT(contents_of(scratch / "r.html"), has("number 1, of 20") && has("Luminance: not measured on 1 of"));
}

TEST_CASE_METHOD(Program, "the demo inspects a box and writes its report") {
  const auto demo = json({"demo", "--out", scratch / "demo"});
  CHECK(demo["size"] == 810);
  CHECK(demo["units"].size() == 80);
  CHECK(demo["status"] != "open");
  CHECK_THAT(contents_of(demo["report"]), has("data:image/jpeg") && has("Cosmetic, by eye"));
}
