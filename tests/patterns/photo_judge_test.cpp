#include "patterns/photo/photo_judge.hpp"

#include "spec/product/catalogue.hpp"
#include "support/catch.hpp"
#include "support/drawn_photo.hpp"
#include "support/trial_bench.hpp"

using namespace oledqc;

namespace {

Judgement judged_photo(const Photograph& photo) { return judge_photograph(photo, load_product(large_product).pattern); }

Defect only_defect_of(const DrawnPhoto& module) {
  const Judgement judgement = judged_photo(module.take());
  INFO(judgement.reason.english());
  REQUIRE(judgement.verdict == Verdict::fail);
  REQUIRE(judgement.defects.size() == 1);
  return judgement.defects.front();
}

}  // namespace

TEST_CASE_METHOD(DrawnPhoto, "a photograph proves a dead line") {
  Defect wanted;
  SECTION("a row") {
    dim({0, 23, 128, 1});
    wanted = {.row = 23, .area = Area{0, 23, 128, 1}};
  }
  SECTION("a column") {
    dim({31, 0, 1, 64});
    wanted = {.column = 31, .area = Area{31, 0, 1, 64}};
  }
  SECTION("a part of a column") {
    dim({12, 40, 1, 24});
    wanted = {.column = 12, .area = Area{12, 40, 1, 24}};
  }
  const Defect defect = only_defect_of(*this);
  CHECK(defect.code == codes::missing_line);
  CHECK(std::tie(defect.row, defect.column, defect.area) == std::tie(wanted.row, wanted.column, wanted.area));
}

TEST_CASE_METHOD(DrawnPhoto, "a photograph proves a dark or yellow patch") {
  cv::Rect patch(20, 30, 9, 6);
  SECTION("a dark one") { dim(patch); }
  SECTION("one that has lost only its blue, in the panel's corner") {
    patch = {0, 58, 14, 6};
    dim(patch, {1, 0.85, 0.15});
  }
  const Defect defect = only_defect_of(*this);
  const Area area = defect.area.value();
  CHECK(defect.code == codes::un_uniform);
  CHECK((cv::Rect(area.column, area.row, area.columns, area.rows) & patch).area() >= 0.7 * patch.area());
  CHECK(area.columns * area.rows <= 1.5 * patch.area());
}

TEST_CASE_METHOD(DrawnPhoto, "a photograph decides nothing where a good module could look the same") {
  SECTION("nothing is wrong") {}
  SECTION("lone pixels and a speck of dust") {
    for (const cv::Rect spot : {cv::Rect(5, 5, 1, 1), cv::Rect(40, 50, 1, 1), cv::Rect(20, 20, 2, 2)}) dim(spot);
  }
  SECTION("a scan band") { dim({0, 20, 128, 6}); }
  SECTION("a thin scan band of half the light") { dim({0, 20, 128, 2}, cv::Scalar::all(0.5)); }
  SECTION("a scan band that reaches only the line under some text") {
    told(cv::Rect(0, 0, 56, 64)) = 0;
    dim({0, 0, 56, 64});
    dim({0, 42, 128, 22});
    told.rowRange(43, 64) = 0;
    told(cv::Rect(62, 42, 60, 1)) = 255;
  }
  SECTION("a slanted scan band") {
    for (int column = 0; column < 128; ++column) dim({column, 10 + column / 4, 1, 4});
  }
  SECTION("glare") { light(cv::Rect(45, 20, 14, 10)) += cv::Scalar::all(0.6); }
  SECTION("a panel of two colours, with unlit glass between them") {
    dim({0, 0, 128, 16}, {2, 1, 0.05});
    dim({0, 16, 128, 2});
  }
  SECTION("a letter that only the bitmap has") { cv::putText(told, "E", {118, 42}, cv::FONT_HERSHEY_PLAIN, 1, 255); }
  const Judgement judgement = judged_photo(take());
  CHECK(judgement.verdict == Verdict::error);
  CHECK(judgement.defects.empty());
  CHECK_THAT(judgement.reason.english(), has("on a bench"));
}

TEST_CASE_METHOD(DrawnPhoto, "a photograph with the wrong bitmap or corners fails no module") {
  dim({20, 30, 9, 6});
  Photograph photo = take();
  SECTION("another picture") { photo.bitmap = Bitmap(128, 64, true); }
  SECTION("corners that begin at the bottom right") { std::ranges::rotate(photo.corners, photo.corners.begin() + 2); }
  SECTION("corners of the glass, and not of the pixels") {
    photo.corners = {cv::Point2d(22, 35), cv::Point2d(596, 12), cv::Point2d(610, 340), cv::Point2d(17, 348)};
  }
  const Judgement judgement = judged_photo(photo);
  CHECK(judgement.verdict == Verdict::error);
  CHECK_THAT(judgement.reason.english(), has("corners"));
}
