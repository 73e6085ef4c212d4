#include "patterns/sequence.hpp"

#include <set>

#include "patterns/images/image_file.hpp"
#include "spec/product/catalogue.hpp"
#include "support/catch.hpp"

using namespace oledqc;

TEST_CASE("the two weaves work every pixel and part every pair of neighbours") {
  for (const Product& product : built_in_products()) {
    const auto patterns = pattern_sequence(product.glass);
    REQUIRE(patterns.size() == 4);
    CHECK(patterns[0].bitmap.lit_count() == patterns[0].bitmap.size());
    CHECK(patterns[1].bitmap.lit_count() == 0);
    const cv::Mat1b both((to_mat(patterns[2].bitmap) & 1) | (to_mat(patterns[3].bitmap) & 2));
    CHECK(cv::countNonZero(both) == both.size().area());
    CHECK(cv::countNonZero(both.rowRange(1, both.rows) == both.rowRange(0, both.rows - 1)) == 0);
    CHECK(cv::countNonZero(both.colRange(1, both.cols) == both.colRange(0, both.cols - 1)) == 0);
  }
}

TEST_CASE("no two rows or columns of the weaves are alike, so every shift, mirror and swap shows") {
  for (const Product& product : built_in_products()) {
    const auto patterns = pattern_sequence(product.glass);
    const cv::Mat1b both((to_mat(patterns[2].bitmap) & 1) | (to_mat(patterns[3].bitmap) & 2));
    for (const cv::Mat1b& lines : {both, cv::Mat1b(both.t())}) {
      std::set<std::vector<uchar>> different;
      for (int i = 0; i < lines.rows; ++i) different.emplace(lines[i], lines[i] + lines.cols);
      CHECK(std::ssize(different) == lines.rows);
    }
  }
}

TEST_CASE("a part load lights its share of every row") {
  const cv::Mat1b lit = to_mat(partly_lit(load_product("TOX096KSWEG01").glass, Fraction{0.3}));
  for (int y = 0; y < lit.rows; ++y) CHECK(cv::countNonZero(lit.row(y)) == Approx(0.3 * 128).margin(1));
}
