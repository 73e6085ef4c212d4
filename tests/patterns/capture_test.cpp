#include "patterns/evidence.hpp"
#include "patterns/images/image_file.hpp"
#include "support/program.hpp"
#include "support/trial_bench.hpp"

using namespace oledqc;

namespace {

struct Folders : Program {
  Folders() {
    TrialBench bench;
    bench.test(bench.good());
    capture = bench.seen.capture;
    for (const std::string& folder : {sound, spoilt}) save_capture(folder, capture);
  }

  void rewrite_index(const std::string& old, const std::string& with) const {
    scratch.write("spoilt/capture.json", replaced(contents_of(spoilt + "/capture.json"), old, with));
  }

  const cv::Mat& all_on() const { return capture.frames[0].picture.codes(); }

  Capture capture;
  std::string sound = scratch / "sound";
  std::string spoilt = scratch / "spoilt";
};

cv::Mat3b in_colour(const cv::Mat& grey) {
  cv::Mat3b colour;
  cv::merge(std::vector{grey, grey, grey}, colour);
  return colour;
}

}  // namespace

TEST_CASE_METHOD(Folders, "a broken folder names its file, and the others are still judged") {
  std::string message;
  SECTION("missing picture") {
    std::filesystem::remove(spoilt + "/weave-1.png");
    message = "weave-1.png";
  }
  SECTION("truncated picture") {
    const std::string whole = GENERATE(true, false) ? encode_png(all_on()) : encode_jpeg(in_colour(all_on()));
    scratch.write("spoilt/all-on.png", whole.substr(0, whole.size() * 9 / 10));
    message = "all-on.png";
  }
  SECTION("picture of another size") {
    scratch.write("spoilt/all-on.png", encode_png(cv::Mat1b(40, 50, 7)));
    message = "all-on.png is 50x40";
  }
  SECTION("picture past the limit") {
    std::string jpeg = encode_jpeg(cv::Mat3b(16, 16, cv::Vec3b()));
    jpeg.replace(jpeg.find("\xFF\xC0") + 5, 4, "\x50\x01\x50\x01");
    scratch.write("spoilt/all-on.png", jpeg);
    message = "100 megapixels";
  }
  SECTION("too many frames") {
    rewrite_index("\"frames\": [", "\"frames\": [" + joined(std::vector<std::string>(60, "{},"), ""));
    message = "65 frames are past the limit of 64";
  }
  SECTION("broken index") {
    rewrite_index("\"frames\"", "frames");
    message = "capture.json";
  }
  SECTION("unknown encoding") {
    rewrite_index("linear", "gamma");
    message = "linear, srgb";
  }
  SECTION("a white that is for fewer bits") {
    cv::Mat codes;
    capture.frames[0].picture.codes().convertTo(codes, CV_16U, 16);
    scratch.write("spoilt/all-on.png", encode_png(codes));
    rewrite_index("\"frames\"", R"("white": 255, "frames")");
    message = R"("white" is 255, but the pictures have codes up to)";
  }
  SECTION("levels that cannot be") {
    const auto [keys, cause] = GENERATE(
        table<std::string, std::string>({{R"("white": 4095,)", R"("white" must be a whole number from 0 to 255)"},
                                         {R"("black": "16",)", R"("black" must be a whole number)"},
                                         {R"("black": 235, "white": 16,)", "64 codes apart"},
                                         {R"("quarter_turns": 90,)", "from 0 to 3"}}));
    rewrite_index("\"frames\"", keys + "\"frames\"");
    message = cause;
  }
  const Finished finished = run({"judge", spoilt, sound, "--json"});
  const auto lines = split(finished.out, '\n');
  CHECK(finished.status == 2);
  CHECK_THAT(finished.err, has(message));
  REQUIRE(lines.size() == 2);
  CHECK(nlohmann::json::parse(lines[0])["verdict"] == "error");
  CHECK(nlohmann::json::parse(lines[1])["verdict"] == "pass");
}

TEST_CASE_METHOD(Folders, "the folder that patterns writes lacks only its pictures") {
  const std::string folder = scratch / "new";
  json({"patterns", "--product", small_product, "--out", folder});
  const int form = GENERATE(0, 1, 2);
  for (const Frame& frame : capture.frames) {
    const cv::Mat& codes = frame.picture.codes();
    cv::Mat deep;
    codes.convertTo(deep, CV_16U, 257);
    const std::array forms{encode_png(deep), encode_png(in_colour(codes)), encode_jpeg(in_colour(codes))};
    scratch.write("new/" + frame.name + ".png", forms.at(form));
  }
  CHECK_THAT(run({"judge", folder}).err, has("cosmetic.png"));
  scratch.write("new/cosmetic.png", encode_png(capture.front.value().codes()));
  CHECK(json({"judge", folder})["verdict"] == "pass");
}

TEST_CASE_METHOD(Folders, "a capture is judged alike in any number of bits, with its levels given or not") {
  const auto [depth, black, white] =
      GENERATE(table<int, int, int>({{CV_16U, 0, 1023}, {CV_16U, 240, 4095}, {CV_16U, 0, 65520}, {CV_8U, 16, 235}}));
  const bool is_given = GENERATE(false, true);
  capture.front.reset();
  for (const std::string& folder : {sound, spoilt}) save_capture(folder, capture);
  for (const Frame& frame : capture.frames) {
    cv::Mat codes;
    frame.picture.codes().convertTo(codes, depth, (white - black) / 255.0, black);
    scratch.write("spoilt/" + frame.name + ".png", encode_png(codes));
  }
  if (is_given) rewrite_index("\"frames\"", fmt::format(R"("black": {}, "white": {}, "frames")", black, white));
  const nlohmann::json judged = json({"judge", spoilt});
  CHECK(judged["verdict"] == "pass");
  CHECK(judged["margins"][0]["value"] == Approx(json({"judge", sound})["margins"][0]["value"].get<double>()).margin(3));

  // Evidence is read back with the levels that it was judged with.
  const Capture loaded = load_capture(spoilt);
  save_capture(scratch / "evidence", loaded);
  CHECK(load_capture(scratch / "evidence").frames[0].picture.tone().levels() ==
        loaded.frames[0].picture.tone().levels());
}

TEST_CASE_METHOD(Folders, "a capture may say that its camera is upside down") {
  for (const char* name : {"all-on", "all-off", "weave-1", "weave-2", "cosmetic"}) {
    cv::Mat image = read_image(spoilt + "/" + name + ".png");
    cv::flip(image, image, -1);
    scratch.write(std::string("spoilt/") + name + ".png", encode_png(image));
  }
  CHECK_THAT(run({"judge", spoilt}).out, has("upside down"));
  rewrite_index("\"frames\"", R"("quarter_turns": 2, "frames")");
  CHECK(json({"judge", spoilt})["verdict"] == "pass");
}

TEST_CASE("the evidence of a yellow patch keeps its colour") {
  const Scratch scratch;
  TrialBench bench({.optics = {.scale = 5.5, .colour = true}});
  bench.test(bench.faulty("yellow_patch"));
  save_capture(scratch / "evidence", bench.seen.capture);
  const Capture capture = load_capture(scratch / "evidence");
  const Judgement judgement = judge(capture);
  REQUIRE(outcome_of(judgement) == "un_uniform");

  const Area patch = judgement.defects.front().area.value();
  const cv::Point middle(
      judgement.grid.value().to_image({patch.column + patch.columns / 2.0, patch.row + patch.rows / 2.0}));
  const cv::Scalar rgb = cv::mean(for_the_eye(capture.frames.front().picture, {middle, cv::Size(5, 5)}));
  CHECK(rgb[2] < 0.9 * rgb[0]);
}
