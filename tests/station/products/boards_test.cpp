#include "spec/product/catalogue.hpp"
#include "support/program.hpp"
#include "support/trial_sockets.hpp"

using namespace oledqc;

namespace {

constexpr const char* two_colours = "SSD1306-128X64-YB";

/// This is the starter bench. Most of its webcam's picture is black, and only costs time.
Trial on_starter(const std::string& product) {
  CameraConfig webcam = sim::simulated_config(load_product(product)).camera;
  webcam.width = webcam.height = 0;
  return {.product = product, .webcam = webcam};
}

std::string details_of(const RunResult& result) {
  std::vector<std::string> details;
  std::ranges::transform(result.defects, std::back_inserter(details), describe);
  return joined(details);
}

}  // namespace

// `./dev bench boards` tries each fault on each board.
TEST_CASE("each board passes on the starter bench when it is good, and fails with a fault") {
  std::uint64_t seed = 0;
  for (const Product& product : built_in_products()) {
    if (!product.is_board()) continue;
    CAPTURE(product.id);
    TrialBench bench(on_starter(product.id));
    CHECK(outcome_of(bench.test(bench.good())) == "pass");
    const std::string code = major_faults().at(++seed % major_faults().size());
    CHECK(outcome_of(bench.test(bench.faulty(code, seed))) == code);
    CHECK(bench.objections().empty());
  }
  CHECK(seed == 8);
}

TEST_CASE("a board with another controller fails, and the verdict names what it seems to be") {
  const auto [product, chip, name] =
      GENERATE(table<const char*, const char*, const char*>({{board_product, "sh1106", "SH1106"},
                                                             {"SSD1306-72X40-I2C", "sh1106", "SH1106"},
                                                             {"SSD1315-128X64-I2C", "sh1106", "SH1106"},
                                                             {"SSD1309-128X64-SPI", "sh1106", "SH1106"},
                                                             {"SH1106-128X64-I2C", "ssd1306", "SSD1306"}}));
  TrialBench bench(on_starter(product));
  const RunResult result = bench.test(bench.faulty(chip));
  CAPTURE(product, result.reason.english());
  CHECK(result.verdict == Verdict::fail);
  CHECK_THAT(details_of(result), has(std::string("this behaves as an ") + name));
}

TEST_CASE("a row that goes dark only under full load fails in short frames too") {
  TrialBench bench(on_starter("SSD1306-72X40-I2C"));
  sim::ModuleBuild build = bench.good();
  build.open_under_load = {0, 17, 72, 1};
  const RunResult result = bench.test(build);
  REQUIRE(outcome_of(result) == "missing_line");
  CHECK(result.defects.front().row == 17);
}

TEST_CASE("each zone is judged against itself, whichever the camera sees brighter") {
  const double ratio = GENERATE(0.6, 1.7);
  TrialBench bench({.product = two_colours, .optics = {.scale = 5.5, .zone_ratio = ratio, .colour = true}});
  CHECK(outcome_of(bench.test(bench.good())) == "pass");
  for (const int row : {0, 15, 16, 63}) {
    sim::ModuleBuild build = bench.good();
    build.efficiency(row, 40) = 0.6F;
    const RunResult result = bench.test(build);
    CAPTURE(ratio, row);
    REQUIRE(outcome_of(result) == "darker_pixel");
    CHECK(result.defects.front().row == row);
  }
  CHECK(bench.test(bench.faulty("dim_zone")).verdict == Verdict::fail);
  CHECK(outcome_of(bench.test(bench.faulty("one_colour"))) == "colour");
}

TEST_CASE("a patch of another colour fails in either zone") {
  TrialBench bench({.product = two_colours, .optics = {.scale = 5.5, .colour = true}});
  sim::ModuleBuild greenish_in_yellow = bench.good();
  greenish_in_yellow.tint = cv::Mat2f(greenish_in_yellow.efficiency.size(), cv::Vec2f(1, 1));
  greenish_in_yellow.tint(cv::Rect(40, 4, 10, 6)) = cv::Vec2f(0.5F, 1);
  CHECK(outcome_of(bench.test(greenish_in_yellow)) == "un_uniform");
  // These seeds draw the top rows, if the patch may lie anywhere.
  for (const std::uint64_t seed : {5842, 6461})
    CHECK(outcome_of(bench.test(bench.faulty("yellow_patch", seed))) == "un_uniform");
}

TEST_CASE_METHOD(Program, "a panel of one colour does not pass as one of two, nor the other way round") {
  const auto [product, module] =
      GENERATE(table<const char*, const char*>({{two_colours, board_product}, {board_product, two_colours}}));
  open_lot("9", product);
  CHECK(run({"test", "--lot", "L", "--serial", "a", "--bench", "sim", "--sim-module", module}).status != 0);
}

TEST_CASE_METHOD(Program, "the test card finds a profile's wrong wiring, and the simulator says that it cannot") {
  const auto [product, old, with] = GENERATE(
      table<const char*, const char*, const char*>({{"SSD1306-72X40-I2C", "first_column = 28", "first_column = 0"},
                                                    {small_board, "A1 C8", "A0 C0"},
                                                    {"SSD1306-128X32-I2C", "DA 02", "DA 12"},
                                                    {small_product, "DA 02", "DA 22"}}));
  CAPTURE(product);
  const std::string wrong = scratch.write("wrong.toml", replaced(load_product(product).profile_text, old, with));
  open_lot("9", wrong);
  const Finished fooled = run({"test", "--lot", "L", "--serial", "a", "--bench", "sim"});
  CHECK(fooled.status == 0);
  CHECK_THAT(fooled.err, has("wires its glass from this profile"));
  CHECK(run({"test", "--lot", "L", "--serial", "b", "--bench", "sim", "--sim-module", product}).status != 0);

  const Arguments probe{"product", "probe",        "--product", wrong,   "--bench",
                        "sim",     "--sim-module", product,     "--out", scratch / "right.toml"};
  CHECK(json(probe)["differs"] == true);
  json({"lot", "open", "R", "--product", scratch / "right.toml", "--size", "9", "--simulated"});
  json({"test", "--lot", "R", "--serial", "c", "--bench", "sim", "--sim-module", product});
}

TEST_CASE_METHOD(Program,
                 "limits come from thirty good modules, a named person adopts them, and each reading says so") {
  json({"lot", "open", "L", "--product", small_product, "--size", "40", "--simulated", "--production"});
  const auto test_up_to = [&](int first, int last) {
    std::string scans;
    for (int i = first; i <= last; ++i) scans += fmt::format("M{} +ok\n", i);
    run({"lot", "run", "L", "--bench", "sim"}, scans);
  };
  test_up_to(1, 29);
  test_one("M1");
  test_one("bad", {"--sim-fault", "dead_row"}, 1);
  CHECK_THAT(refusal({"product", "limits", "L"}), has("29"));
  test_up_to(30, 31);
  const std::string profile = scratch / "golden.toml";
  CHECK_FALSE(json({"product", "limits", "L"})["limits"].empty());
  CHECK_THAT(refusal({"product", "limits", "L", "--out", profile, "--reason", "none"}), has("--by"));
  const std::string name = json(
      {"product", "limits", "L", "--out", profile, "--by", "Chen", "--reason", "no datasheet"})["limits"][0]["name"];
  CHECK_THAT(run({"product", "show", profile}).out, has("Chen") && has("no datasheet"));
  CHECK_THAT(run({"audit", "L"}).out, has("Chen"));

  CHECK_THAT(refusal({"lot", "open", "real", "--product", profile, "--size", "9"}), has("simulated"));
  json({"lot", "open", "G", "--product", profile, "--size", "9", "--simulated"});
  const auto readings = json({"test", "--lot", "G", "--serial", "a", "--bench", "sim"})["measurements"];
  const auto golden =
      std::find_if(readings.begin(), readings.end(), [&](const auto& reading) { return reading["name"] == name; });
  CHECK(golden->at("limit_basis") == "golden");
  json({"test", "--lot", "G", "--serial", "b", "--bench", "sim", "--sim-fault", "current"}, 1);
  json({"report", "G", "--out", scratch / "report.html"});
  CHECK_THAT(contents_of(scratch / "report.html"), has("(golden sample)") && has("Chen"));
}
