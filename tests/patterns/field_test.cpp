#include <opencv2/imgproc.hpp>

#include "patterns/calibrate.hpp"
#include "patterns/sequence.hpp"
#include "spec/measurements.hpp"
#include "spec/product/catalogue.hpp"
#include "support/catch.hpp"
#include "support/drawn_unit.hpp"

using namespace oledqc;

namespace {

/// This is a capture in linear light, of a module whose pixels a test chooses.
struct Shown {
  explicit Shown(const std::function<void(sim::ModuleBuild&)>& damage = {}, const sim::Optics& optics = {.scale = 6})
      : bench({.optics = optics}) {
    sim::ModuleBuild build = bench.good();
    if (damage) damage(build);
    bench.test(build);
    capture = bench.seen.capture;
    capture.front.reset();
  }

  void retouch(const std::function<cv::Mat(const cv::Mat&)>& change) {
    for (Frame& frame : capture.frames) frame.picture = frame.picture.changed(change);
  }

  TrialBench bench;
  Capture capture;
};

auto pixel_at(float efficiency) {
  return [=](sim::ModuleBuild& build) { build.efficiency(9, 32) = efficiency; };
}

auto named_fault(const char* name) {
  return [=](sim::ModuleBuild& build) { sim::inject_fault(build, name, 1); };
}

double margin_in(const Judgement& judgement, const char* name) {
  const Measurement* margin = find_reading(judgement.margins, name);
  REQUIRE(margin != nullptr);
  return margin->value;
}

cv::Mat turned_by(const cv::Mat& image, double degrees) {
  const int side = cvCeil(std::hypot(image.cols, image.rows));
  cv::Mat1d turn = cv::getRotationMatrix2D(cv::Point2f(image.size()) / 2, degrees, 1);
  turn(0, 2) += (side - image.cols) / 2.0;
  turn(1, 2) += (side - image.rows) / 2.0;
  cv::Mat turned;
  cv::warpAffine(image, turned, turn, {side, side}, cv::INTER_LINEAR, cv::BORDER_CONSTANT, cv::mean(image.row(0)));
  return turned;
}

}  // namespace

TEST_CASE("under each condition of a real bench, good modules pass and faults get their codes") {
  const int index = GENERATE(range(0, sim::condition_count));
  const auto condition = static_cast<sim::Condition>(index);
  const std::vector<std::string> kinds = field_fault_kinds();
  // Each condition takes every fourth kind, so each kind meets three conditions.
  for (std::size_t i = index % 4; i < kinds.size(); i += 4) {
    const std::uint64_t seed = 700'000 + 100 * index + i;
    const DrawnUnit unit(small_product, kinds[i], seed, condition);
    const Judgement judgement = judge(unit.capture);
    CAPTURE(name_of(condition), kinds[i], seed, outcome_of(judgement), judgement.reason.english());
    CHECK(unit.is_right(judgement));
  }
}

TEST_CASE("the station holds under each condition that the simulator can be given") {
  const std::string name = GENERATE(from_range(words(sim::Condition{})));
  if (name == "box") return;
  TrialBench bench({.bench_faults = parse_bench_faults(name)});
  CAPTURE(name);
  CHECK(outcome_of(bench.test(bench.good())) == "pass");
  CHECK(outcome_of(bench.test(bench.faulty("dim_pixel", 2))) == "darker_pixel");
  CHECK(outcome_of(bench.test(bench.faulty("open_drive_bond", 3))) == "no_display");
}

TEST_CASE("a patch of another colour fails where the camera has colour, and is otherwise said to be not measured") {
  const sim::Optics in_colour{.scale = 6, .colour = true};
  Shown yellow(named_fault("yellow_patch"), in_colour);
  Judgement judgement = judge(yellow.capture);
  CHECK(outcome_of(judgement) == "un_uniform");
  CHECK_THAT(describe(judgement.defects.at(0)), has("its blue is at"));
  CHECK(margin_in(judgement, "colour_margin") < 0);

  yellow.capture.product.pattern.colour_below = Fraction{0.2};
  CHECK(outcome_of(judge(yellow.capture)) == "pass");

  judgement = judge(Shown(named_fault("mild_tint"), in_colour).capture);
  CHECK(outcome_of(judgement) == "pass");
  CHECK(judgement.not_measured.empty());

  Shown grey(named_fault("yellow_patch"));
  if (GENERATE(false, true)) {
    for (Frame& frame : grey.capture.frames)
      frame.picture = Picture(std::vector(3, frame.picture.codes()), frame.picture.tone());
  }
  judgement = judge(grey.capture);
  CHECK(judgement.not_measured == std::vector<std::string>{"colour_uniformity"});
  CHECK(find_reading(judgement.margins, "colour_margin") == nullptr);
}

TEST_CASE("a clipped blue cannot prove an even colour") {
  Shown shown({}, {.scale = 6, .colour = true});
  for (Frame& frame : shown.capture.frames) frame.picture.only(Channel::blue).codes() *= 4;
  CHECK(judge(shown.capture).not_measured == std::vector<std::string>{"colour_uniformity"});
}

TEST_CASE("a bought webcam keeps its colour through short frames") {
  TrialBench bench({.product = board_product,
                    .webcam = sim::simulated_config(load_product(board_product)).camera,
                    .bench_faults = {BenchFault::webcam}});
  CHECK(outcome_of(bench.test(bench.faulty("yellow_patch"))) == "un_uniform");
}

TEST_CASE("the margins say how much of each allowance is left") {
  const float efficiency = GENERATE(0.79F, 0.73F, 0.55F, 1.3F);
  const Judgement judgement = judge(Shown(pixel_at(efficiency)).capture);
  CHECK(margin_in(judgement, "pixel_margin") ==
        Approx((std::min(efficiency, 1 / efficiency) - 0.7) / 0.3 * 100).margin(6));
  CHECK((margin_in(judgement, "pixel_margin") < 0) == (judgement.verdict == Verdict::fail));
  CHECK(margin_in(judgement, "area_margin") > 70);
  CHECK(margin_in(judgement, "dark_margin") > 70);

  const Judgement glowing = judge(Shown([](sim::ModuleBuild& build) {
                                    build.glowing_column = 40;
                                    build.column_glow = 0.12;
                                  }).capture);
  CHECK(margin_in(glowing, "dark_margin") < 40);
  CHECK(margin_in(glowing, "dark_margin") > 0);
}

TEST_CASE("a panel is judged at any turn, unless that could hide glass that is wired upside down") {
  const double degrees = GENERATE(40.0, -50.0, 90.0, -90.0, 120.0, 180.0, -160.0);
  Shown shown(pixel_at(0));
  shown.retouch([&](const cv::Mat& image) { return turned_by(image, degrees); });
  const Judgement judgement = judge(shown.capture);
  CAPTURE(degrees, judgement.reason.english());
  if (std::abs(degrees) > 135) {
    CHECK_THAT(describe(judgement.defects.at(0)), has("wrong_display: the picture is upside down"));
    return;
  }
  CHECK_THAT(describe(judgement.defects.at(0)), has("darker_pixel, row 9, column 32"));
  CHECK(std::ranges::count(judgement.not_measured, "orientation") == (std::abs(degrees) > 45 ? 1 : 0));
}

TEST_CASE("a tone curve that the encoding does not tell of is found in the pictures") {
  const float efficiency = GENERATE(0.6F, 0.82F);
  const auto [is_srgb, called] = GENERATE(table<bool, Encoding>({{true, Encoding::linear}, {false, Encoding::srgb}}));
  Shown shown(pixel_at(efficiency), {.scale = 6, .black_level = 0.002, .srgb = is_srgb});
  for (Frame& frame : shown.capture.frames) frame.picture = Picture(frame.picture.codes(), called);
  const Judgement judgement = judge(shown.capture);
  CAPTURE(is_srgb, efficiency, judgement.reason.english(), judgement.figures.tone_power.value_or(0));
  CHECK(outcome_of(judgement) == (efficiency < 0.7 ? "darker_pixel" : "pass"));
}

TEST_CASE("a camera that clips below its file's full scale passes nothing") {
  const int ceiling = GENERATE(235, 200, 127);
  Shown shown(pixel_at(0.43F));
  shown.retouch([&](const cv::Mat& image) { return cv::Mat(cv::min(image * (ceiling / 50.0), ceiling)); });
  CHECK_THAT(judge(shown.capture).reason.english(), has("overexposed"));
}

TEST_CASE("a bright patch that only just reaches such a ceiling does not pass") {
  Shown shown([](sim::ModuleBuild& build) { build.efficiency(cv::Rect(40, 5, 4, 4)) = 1.8; });
  const double gain = GENERATE(1.7, 2.1, 2.3);
  shown.retouch([&](const cv::Mat& image) { return cv::Mat(cv::min(image * gain, 235)); });
  const Judgement judgement = judge(shown.capture);
  CAPTURE(gain);
  CHECK(outcome_of(judgement) == (gain < 2 ? "un_uniform" : "error"));
  if (gain > 2) CHECK_THAT(judgement.reason.english(), has("overexposed"));
}

TEST_CASE("a stuck pixel that only the dark frame shows is found, however that frame is displaced") {
  const float glow = GENERATE(0.3F, 1.0F);
  const std::vector<Pattern> patterns = pattern_sequence(load_product(small_product).glass);
  const int row = GENERATE(0, 9);
  int column = 40;
  while (!patterns[2].bitmap.lit(column, row) || !patterns[3].bitmap.lit(column, row)) ++column;
  constexpr double scale = 7;
  Shown shown(
      [&](sim::ModuleBuild& build) {
        build.leaking_pixels.emplace_back(column, row);
        build.leak = glow;
      },
      {.scale = scale});
  Frame& dark = *std::ranges::find(shown.capture.frames, "all-off", &Frame::name);
  const Picture still = dark.picture;
  for (const cv::Point2d pitches : {cv::Point2d(0.3, 0.3), {-0.42, 0}, {0.42, -0.42}, {0.5, 0.3}, {0.1, -0.6}}) {
    dark.picture = still.changed([&](const cv::Mat& image) {
      cv::Mat moved;
      cv::warpAffine(image, moved, cv::Matx23d(1, 0, scale * pitches.x, 0, 1, scale * pitches.y), image.size(),
                     cv::INTER_LINEAR, cv::BORDER_REPLICATE);
      return moved;
    });
    const Judgement judgement = judge(shown.capture);
    CAPTURE(glow, row, pitches);
    REQUIRE(outcome_of(judgement) == "pixel_short");
    CHECK(judgement.defects.front().row == row);
    CHECK(judgement.defects.front().column == column);
  }
}

TEST_CASE("a module that shows every pattern inverted fails, and the bench is not blamed") {
  const auto condition = GENERATE(sim::Condition::box, sim::Condition::desk, sim::Condition::film);
  Capture capture = DrawnUnit(small_product, "good", 1, condition).capture;
  for (Frame& frame : capture.frames) frame.bitmap = frame.bitmap.inverted();
  CHECK(outcome_of(judge(capture)) == "wrong_display");
}

TEST_CASE("a camera that brightens the dark frame gets no module passed or failed") {
  Shown shown(pixel_at(GENERATE(1.0F, 0.0F)));
  const int raised_black = GENERATE(20, 50, 120);
  Frame& dark = *std::ranges::find(shown.capture.frames, "all-off", &Frame::name);
  dark.picture = dark.picture.changed([&](const cv::Mat& image) { return cv::Mat(image + raised_black); });
  CHECK_THAT(judge(shown.capture).reason.english(), has("still adapts"));
}

TEST_CASE("room light may change from frame to frame, and have sharp edges") {
  const sim::Optics optics{
      .scale = 6, .surroundings = {.sheen = 0.4, .labels = 1.2, .flicker = 0.35, .seed = 3}, .margin_mm = 1.5};
  CHECK(outcome_of(judge(Shown({}, optics).capture)) == "pass");
  CHECK(outcome_of(judge(Shown(named_fault("leaking_pixel"), optics).capture)) == "pixel_short");

  Shown window;
  window.retouch([](const cv::Mat& image) {
    cv::Mat mirrored = image.clone();
    mirrored.colRange(200, 330) += 35;
    return mirrored;
  });
  CHECK(outcome_of(judge(window.capture)) == "pass");
}

TEST_CASE("a sheen is no mark on the glass, and hides none") {
  const std::uint64_t seed = GENERATE(20111, 20245);
  TrialBench bench({.optics = sim::under_condition(sim::random_optics(seed), sim::Condition::room_light, seed)});
  sim::ModuleBuild build = bench.good(seed);
  CHECK(outcome_of(bench.test(build)) == "pass");
  build.surface.marks.push_back({.centre = {6, 2}, .size = {0.4, 0.4}, .reflectance = 0.3});
  CHECK(outcome_of(bench.test(build)) == "spot");
}

TEST_CASE("a whole panel that glows when told to be dark is not taken for room light") {
  const Shown shown([](sim::ModuleBuild& build) { build.glow = 0.35; });
  CHECK(judge(shown.capture).verdict == Verdict::fail);
}

TEST_CASE("room light does not add to a calibrated luminance") {
  TrialBench dark_box;
  const Picture dark = take_unlit_picture(dark_box.rig.bench(), dark_box.setup);
  dark_box.test(dark_box.good());
  const Calibration calibration = calibrate_camera(dark_box.seen.capture, dark, Luminance{dark_box.good().luminance});
  TrialBench open_bench({.optics = {.scale = 5.5, .surroundings = {.sheen = 0.4, .seed = 1}}});
  open_bench.setup.calibration = calibration;
  open_bench.setup.calibration_dark = dark;
  sim::ModuleBuild dim = open_bench.good(2);
  dim.luminance = 112;
  CHECK(reading_of(open_bench.test(dim), "luminance").value == Approx(112).epsilon(0.04));
}

TEST_CASE("the last module's geometry changes no verdict, also when it no longer holds") {
  const std::optional<Grid> elsewhere = judge(Shown({}, {.scale = 6.5, .turn_degrees = -3}).capture).grid;
  const std::optional<Grid> here = judge(Shown().capture).grid;
  const Capture capture = Shown(named_fault(GENERATE("mild_pixel", "shifted", "dead_edge_line", "half_dead"))).capture;
  const Judgement afresh = judge(capture);
  for (const auto& earlier : {here, elsewhere}) {
    const Judgement judgement = judge(capture, earlier);
    CHECK(outcome_of(judgement) == outcome_of(afresh));
    CHECK(std::ranges::equal(judgement.defects, afresh.defects, {}, &Defect::area, &Defect::area));
  }
}
