#include <nlohmann/json.hpp>
#include <opencv2/imgproc.hpp>

#include "patterns/calibrate.hpp"
#include "patterns/sequence.hpp"
#include "spec/product/catalogue.hpp"
#include "support/catch.hpp"
#include "support/drawn_unit.hpp"
#include "support/scratch.hpp"

using namespace oledqc;

namespace {

/// These are a good module's pictures, which a test then spoils.
struct Pictures : TrialBench {
  Pictures() : TrialBench({.optics = {.scale = 7}}) {
    test(good());
    capture = seen.capture;
  }

  void retouch(const std::function<cv::Mat(const cv::Mat&)>& change) {
    for (Frame& frame : capture.frames) frame.picture = Picture(change(frame.picture.codes()), Encoding::linear);
  }

  std::string outcome_with(const std::function<void(cv::Mat1f&)>& damage) {
    sim::ModuleBuild build = good();
    damage(build.efficiency);
    return outcome_of(test(build));
  }

  Capture capture;
};

cv::Mat blurred(const cv::Mat& image, double sigma) {
  cv::Mat result;
  cv::GaussianBlur(image, result, {}, sigma);
  return result;
}

}  // namespace

TEST_CASE("any fault under any camera gets its code and its place") {
  std::vector<std::string> kinds = sim::optical_fault_kinds();
  kinds.insert(kinds.end(), 3, "");
  std::uint64_t seed = 500'000;
  for (const std::string& kind : kinds) {
    for (const char* product : {small_product, seed % 3 == 0 ? large_product : "DE-128X32-SPI"}) {
      ++seed;
      const RandomModule module({.product = product, .optics = sim::random_optics(seed)}, kind, seed);
      CAPTURE(product, kind, seed, module.result.reason.english());
      CHECK(outcome_of(module.result) == module.wanted());
      CHECK(module.placed_right());
    }
  }
}

TEST_CASE("captures without exposure times are judged right, or refused where their bands are deep") {
  std::uint64_t seed = 600'000;
  for (const std::string& kind : drawn_fault_kinds()) {
    for (const char* product : {small_product, small_product, "DE-128X32-SPI"}) {
      const DrawnUnit unit(product, kind, ++seed);
      const Judgement judgement = judge(unit.capture);
      CAPTURE(product, kind, seed, outcome_of(judgement), judgement.reason.english());
      CHECK(unit.is_right(judgement));
    }
  }
}

TEST_CASE("units from an independent optical model are judged right") {
  const auto [set, count] = GENERATE(table<std::string, std::size_t>(
      {{"captures", 56}, {"captures-field", 28}, {"captures-files", 5}, {"captures-two-colour", 6}}));
  const auto folder = reference_data(set);
  if (!folder) return;
  const auto truths = nlohmann::json::parse(contents_of(*folder / "truth.json"));
  REQUIRE(truths.size() >= count);
  for (const auto& [name, truth] : truths.items()) {
    const Judgement judgement = judge(load_capture(*folder / name));
    if (judgement.verdict == Verdict::error && truth["may_refuse"]) continue;
    CAPTURE(name, judgement.reason.english());
    const nlohmann::json code = truth.contains("codes") ? truth["codes"] : nlohmann::json::array({truth["code"]});
    CHECK(outcome_of(judgement) == (truth["verdict"] == "fail" ? code[0] : truth["verdict"]).get<std::string>());
    for (const Defect& defect : judgement.defects) {
      if (truth["where"].contains("row")) CHECK(defect.row == truth["where"]["row"].get<int>());
      if (truth["where"].contains("column")) CHECK(defect.column == truth["where"]["column"].get<int>());
    }
  }
}

TEST_CASE_METHOD(Pictures, "a dim group is a pixel up to four, a line from eight, and otherwise an area") {
  const auto dim = [&](cv::Rect box) { return outcome_with([&](cv::Mat1f& pixels) { pixels(box) = 0.5; }); };
  CHECK(dim({20, 5, 2, 2}) == "darker_pixel");
  CHECK(dim({20, 5, 5, 1}) == "un_uniform");
  CHECK(dim({20, 5, 8, 2}) == "missing_line");
  CHECK(dim({20, 5, 8, 3}) == "un_uniform");
  CHECK(dim({0, 0, 5, 5}) == "un_uniform");
}

TEST_CASE_METHOD(Pictures, "the brightness limit is the profile's") {
  const auto pixel_at_62 = [](cv::Mat1f& pixels) { pixels(3, 40) = 0.62F; };
  CHECK(outcome_with(pixel_at_62) == "darker_pixel");
  setup.product.pattern.dim_below = Fraction{0.5};
  CHECK(outcome_with(pixel_at_62) == "pass");
}

TEST_CASE_METHOD(Pictures, "a picture that cannot be judged is an error that says what to adjust") {
  REQUIRE(judge(capture).verdict == Verdict::pass);
  std::string remedy;
  SECTION("defocused") {
    const double sigma = GENERATE(3.5, 5.0, 10.0);
    retouch([&](const cv::Mat& image) { return blurred(image, sigma); });
    remedy = "focus";
  }
  SECTION("overexposed") {
    const double gain = GENERATE(2.8, 8.0);
    retouch([&](const cv::Mat& image) { return cv::Mat(image * gain); });
    remedy = "overexposed";
  }
  SECTION("too dark") {
    retouch([](const cv::Mat& image) { return cv::Mat(image * 0.08); });
    remedy = "raise the exposure";
  }
  SECTION("cropped") {
    const int cut = GENERATE(70, 200);
    retouch([&](const cv::Mat& image) { return image.colRange(cut, image.cols).clone(); });
    remedy = "outside the picture";
  }
  SECTION("banded") {
    cv::Mat band = capture.frames[0].picture.codes().rowRange(80, 110);
    band *= 0.6;
    remedy = "lengthen the exposure";
  }
  SECTION("too far away") {
    const double zoom = GENERATE(0.38, 0.25);
    retouch([&](const cv::Mat& image) {
      cv::Mat small;
      cv::resize(image, small, {}, zoom, zoom, cv::INTER_AREA);
      return small;
    });
    remedy = "move closer";
  }
  SECTION("moved between frames") {
    const Picture& picture = capture.frames.at(GENERATE(0, 2, 3)).picture;
    const double by = GENERATE(-7.0, 15.0);
    cv::Mat codes = picture.codes();
    cv::warpAffine(codes.clone(), codes, cv::Matx23d(1, 0, by, 0, 1, 0), codes.size(), cv::INTER_LINEAR,
                   cv::BORDER_REPLICATE);
    remedy = "keep camera and module still";
  }
  SECTION("swamped by room light") {
    retouch([](const cv::Mat& image) {
      cv::Mat swamped = image.clone();
      swamped.colRange(20, image.cols - 20).rowRange(15, image.rows - 15) += 170;
      return swamped;
    });
    remedy = "shade the bench";
  }
  SECTION("one frame twice") {
    capture.frames[3].picture = capture.frames[2].picture;
    remedy = "stale";
  }
  SECTION("frames out of step") {
    std::swap(capture.frames[3].picture, capture.frames[2].picture);
    remedy = "stale";
  }
  SECTION("too few patterns") {
    capture.frames.resize(2);
    remedy = "whole sequence";
  }
  const Judgement judgement = judge(capture);
  CHECK(outcome_of(judgement) == "error");
  CHECK_THAT(judgement.reason.english(), has(remedy));
  CHECK(judgement.is_out_of_focus == (judgement.reason.english().find("focus") != std::string::npos));
}

TEST_CASE_METHOD(Pictures, "a smaller product's panel is the module's fault, not the camera's") {
  capture.product = load_product(GENERATE(as<std::string>{}, large_product, "DE-128X32-SPI"));
  const std::vector<Pattern> patterns = pattern_sequence(capture.product.glass);
  for (std::size_t i = 0; i < patterns.size(); ++i) capture.frames[i].bitmap = patterns[i].bitmap;
  CHECK(outcome_of(judge(capture)) == "wrong_display");
}

TEST_CASE("a panel on its side is told from one with most of its columns dead") {
  TrialBench bench({.product = large_product});
  sim::ModuleBuild build = bench.good();
  build.efficiency.colRange(32, 128) = 0;
  CHECK(outcome_of(bench.test(build)) == "missing_line");
  bench.models().camera.quarter_turns = 1;
  const RunResult result = bench.test(bench.good());
  CHECK(outcome_of(result) == "error");
  CHECK_THAT(result.reason.english(), has("on its side"));
}

TEST_CASE_METHOD(Pictures, "the judge goes by the bitmaps, not by names or order") {
  std::ranges::reverse(capture.frames);
  for (Frame& frame : capture.frames) frame.name = "all-on";
  CHECK(outcome_of(judge(capture)) == "pass");
}

TEST_CASE_METHOD(Pictures, "a black picture with the least noise is no display, not a dark picture") {
  cv::RNG random(GENERATE(1, 2, 3));
  retouch([&](const cv::Mat& image) {
    cv::Mat1b noise(image.size());
    random.fill(noise, cv::RNG::NORMAL, 3, 0.35);
    return noise;
  });
  CHECK(outcome_of(judge(capture)) == "no_display");
}

TEST_CASE("a calibrated camera reads luminance true, wherever the focus is") {
  TrialBench bench({.optics = {.vignetting = 0.12}});
  const Picture dark = take_unlit_picture(bench.rig.bench(), bench.setup);
  bench.test(bench.good(1));
  bench.setup.calibration = calibrate_camera(bench.seen.capture, dark, Luminance{bench.good(1).luminance});
  bench.setup.calibration_dark = dark;
  TrialBench softer({.optics = {.vignetting = 0.12, .blur = 0.2}});
  softer.setup = bench.setup;
  sim::ModuleBuild other = bench.good(2);
  other.luminance = GENERATE(110, 130, 200);
  const RunResult result = softer.test(other);
  CHECK(reading_of(result, "luminance").value == Approx(other.luminance).epsilon(0.04));
  CHECK(outcome_of(result) == (other.luminance < 120 ? "luminance" : "pass"));
}
