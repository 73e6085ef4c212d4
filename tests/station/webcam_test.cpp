// Webcams as they are sold: no iris, exposures in steps, a tone curve, and controls that change by themselves.
#include "db/calibrations.hpp"
#include "support/real_bench.hpp"

using namespace oledqc;

namespace {

Trial with_bought_webcam(const std::string& product, std::optional<Exposing> exposing = Exposing::short_frames) {
  return {.product = product,
          .webcam = CameraConfig{.srgb = true, .gain = 20, .focus = 150, .exposing = exposing},
          .rebuild = [](BenchConfig& config) { config.pins.erase(Line::light); }};
}

}  // namespace

TEST_CASE("every product passes on a C920's exposure steps, in short frames and behind a grey filter") {
  const std::string product =
      GENERATE(as<std::string>{}, large_product, "ZJY091-2832TSWFG02", "DE-128X32-SPI", small_product);
  TrialBench bench(with_bought_webcam(product, GENERATE(Exposing::short_frames, Exposing::long_frame)));
  bench.rig.inject_bench_fault(BenchFault::stepped_exposure);
  const RunResult result = bench.test(bench.good());
  CAPTURE(product, result.reason.english());
  CHECK(outcome_of(result) == "pass");
}

TEST_CASE("a webcam without an iris goes over to short frames by itself") {
  TrialBench bench(with_bought_webcam(small_product, std::nullopt));
  CHECK(outcome_of(bench.test(bench.good())) == "pass");
  CHECK(bench.seen.exposing == Exposing::short_frames);
  CHECK(outcome_of(bench.test(bench.faulty("dim_pixel"))) == "darker_pixel");
  CHECK(std::ranges::count(bench.seen.steps, "power down", &StepTime::name) == 1);
}

TEST_CASE("a panel whose scan keeps step with the camera's frames is still seen whole") {
  TrialBench bench(with_bought_webcam(small_product));
  const double scans_per_frame = 33.333 / to_ms(bench.setup.product.supply(Supply::external).init.scan_period);
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    sim::ModuleBuild build = bench.good(seed);
    build.oscillator = std::round(scans_per_frame) / scans_per_frame;
    CHECK(outcome_of(bench.test(build)) == "pass");
  }
}

TEST_CASE("a tone curve is measured and undone, so that the limit of 70 % holds") {
  TrialBench bench(with_bought_webcam(small_product, GENERATE(Exposing::short_frames, Exposing::long_frame)));
  sim::WebcamQuirks& webcam = bench.models().webcam.quirks;
  std::tie(webcam.gamma, webcam.s_curve) = GENERATE(table<double, double>({{0.75, 0}, {1.35, 0}, {1, 0.6}}));
  for (const float efficiency : {0.63F, 0.77F}) {
    sim::ModuleBuild build = bench.good();
    build.efficiency(7, 40) = efficiency;
    const RunResult result = bench.test(build);
    CAPTURE(webcam.gamma, webcam.s_curve, efficiency, result.reason.english());
    CHECK(outcome_of(result) == (efficiency < 0.7 ? "darker_pixel" : "pass"));
    CHECK(bench.seen.judgement->brightness(7, 40) == Approx(efficiency).margin(0.05));
  }
}

TEST_CASE("a good module passes in some room light") {
  TrialBench bench(with_bought_webcam(small_product, GENERATE(Exposing::short_frames, Exposing::long_frame)));
  bench.rig.inject_bench_fault(BenchFault::room_light);
  CHECK(outcome_of(bench.test(bench.good())) == "pass");
}

TEST_CASE("a camera that adapts is refused in short frames too") {
  TrialBench bench(with_bought_webcam(small_product));
  bench.models().webcam.quirks.keeps_adapting = true;
  CHECK(outcome_of(bench.test(bench.good())) == "error");
}

TEST_CASE("controls that were left or have drifted are set again before each module") {
  TrialBench bench(with_bought_webcam(small_product));
  std::map<unsigned, int>& controls = bench.models().webcam.controls;
  for (int module = 0; module < 2; ++module) {
    CHECK(outcome_of(bench.test(bench.good())) == "pass");
    CHECK(std::tuple(controls[V4L2_CID_GAIN], controls[V4L2_CID_FOCUS_ABSOLUTE], controls[V4L2_CID_CONTRAST]) ==
          std::tuple(20, 150, 128));
    controls[V4L2_CID_GAIN] = controls[V4L2_CID_FOCUS_ABSOLUTE] = controls[V4L2_CID_CONTRAST] = 250;
    controls[V4L2_CID_EXPOSURE_AUTO] = V4L2_EXPOSURE_APERTURE_PRIORITY;
  }
}

TEST_CASE_METHOD(RealBench, "a run's record holds the camera's controls") {
  test_on_bench(0);
  Database records(db, Database::IfMissing::refuse);
  Query bench = records.query("SELECT text FROM benches");
  REQUIRE(bench.next());
  CHECK_THAT(bench.text("text"), has("Brightness 128, Contrast 128"));
}

TEST_CASE_METHOD(RealBench, "no luminance is calibrated or judged through a tone curve, or in short frames") {
  const Arguments calibrate{"calibrate", "--bench", file, "--product", small_product, "--luminance", "148"};
  json(calibrate);
  CHECK_THAT(test_on_bench(0)["measurements"].dump(), has("luminance"));
  webcam.gamma = 0.8;  // A module of 114 cd/m2 would read 120.
  CHECK_THAT(test_on_bench(3)["reason"], has("tone curve"));
  CHECK_THAT(refusal(calibrate, 3), has("tone curve"));
  edit_file("[camera]", "[camera]\nexposure = \"short\"");
  CHECK_THAT(refusal(calibrate, 3), has("grey filter"));
}

TEST_CASE_METHOD(Program, "a calibration holds for its own product, and another product is told so") {
  const std::string twin = scratch.write(
      "blue.toml",
      replaced(contents_of(project_file("spec/product/built_in/QUG-9616TSWCG02.toml")), small_product, "BLUE"));
  json({"calibrate", "--bench", "sim", "--product", small_product});
  open_lot("810", twin);
  const auto result = test_one("a");
  CHECK(result["not_measured"][0] == "luminance");
  CHECK_THAT(result["reason"], has("calibration is for another product"));
  json({"calibrate", "--bench", "sim", "--product", twin});
  CHECK(test_one("b")["not_measured"] == nlohmann::json::array({"colour", "colour_uniformity"}));
}

TEST_CASE_METHOD(Program, "a calibration that was stored without its product still holds") {
  json({"calibrate", "--bench", "sim", "--product", small_product});
  {
    Database records(db, Database::IfMissing::refuse);
    Calibration stored =
        find_calibration(records, "sim", json({"calibrate", "--bench", "sim", "--product", small_product})["camera"],
                         true)
            .value();
    stored.camera.resize(stored.camera.find(", for "));
    Database older(db = scratch / "older.db", Database::IfMissing::create);
    add_calibration(older, stored, true);
  }
  open_lot();
  CHECK(test_one("a")["not_measured"] == nlohmann::json::array({"colour", "colour_uniformity"}));
}
