#include "spec/cosmetic/review.hpp"
#include "spec/cosmetic/rules.hpp"
#include "spec/product/catalogue.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace oledqc;

namespace {

constexpr const char* de = "DE-128X32-SPI";

/// Each row is some marks as an inspector types them, and how many of them are defects.
void check_rows(const Product& product, const std::vector<std::pair<std::string, std::size_t>>& rows) {
  for (const auto& [marks, defects] : rows) {
    CAPTURE(product.id, marks);
    CHECK(judge_marks(parse_entries(split(marks, ' '), product), product).defects.size() == defects);
  }
}

Defect seen(const char* text, double x, const char* zone, const Product& product, int number = 1) {
  Defect mark = parse_finding(text, product);
  mark.by_eye = false;
  std::tie(mark.size.x, mark.size.y, mark.size.zone, mark.size.number) = std::tuple(x, 1.0, zone, number);
  return mark;
}

}  // namespace

TEST_CASE("each row of the four agreeing datasheets holds on either side of its limit") {
  for (const Product& product : built_in_products()) {
    if (product.id == de) continue;
    check_rows(product, {{"spot:0.1 spot:0.1 spot:0.1", 0},
                         {"spot:0.101 spot:0.101 spot:0.1", 2},
                         {"spot:0.25", 0},
                         {"spot:0.251", 1},
                         {"spot:0.2x0.3", 0},
                         {"spot:0.2x0.302", 1},
                         {"spot:0.2 spot:0.3", 1},
                         {"scratch:3x0.3", 1},
                         {"scratch:0.1x9 scratch:0.1x1 scratch:0.1x1", 0},
                         {"scratch:0.101x2", 0},
                         {"scratch:0.101x2.01", 1},
                         {"scratch:0.101x1 scratch:0.5x2", 2},
                         {"bubble:0.5 bubble:0.5 bubble:0.5 bubble:0.5", 0},
                         {"bubble:0.501", 1},
                         {"chip:1x6 chip:1x6", 0},
                         {"chip:1.01x1", 1},
                         {"chip:0.2x6.01", 1},
                         {"crack copper_exposed trace_damage pin_contamination fingerprint flow_mark spot", 7}});
  }
}

TEST_CASE("each row of DE-128X32-SPI holds on either side of its limit") {
  const auto times = [](int count, const std::string& mark) { return joined(std::vector(count, mark), " "); };
  check_rows(load_product(de), {{times(3, "lit_spot:0.25"), 0},
                                {times(4, "lit_spot:0.05"), 4},
                                {"lit_spot:0.251", 1},
                                {times(9, "spot:0.1"), 0},
                                {times(3, "spot:0.101"), 3},
                                {"spot:0.2 spot:0.2 spot:0.25", 0},
                                {times(2, "spot:0.201"), 2},
                                {"spot:0.251", 1},
                                {times(9, "scratch:0.02x9"), 0},
                                {times(2, "scratch:0.021x3"), 0},
                                {"scratch:0.021x3.01", 1},
                                {"scratch:0.03x3", 0},
                                {"scratch:0.031x2.51", 1},
                                {times(2, "scratch:0.05x2.5"), 0},
                                {"scratch:0.05x2.51", 1},
                                {"scratch:0.03x1 scratch:0.03x1 scratch:0.05x1", 3},
                                {"scratch:0.051x0.449", 0},
                                {"scratch:0.051x0.451", 1},
                                {"scratch:0.06x0.4 spot:0.22", 2},
                                {times(9, "bubble:0.2"), 0},
                                {times(3, "bubble:0.5"), 0},
                                {times(4, "bubble:0.201"), 4},
                                {times(2, "bubble:1"), 0},
                                {times(3, "bubble:0.501"), 3},
                                {"bubble:1.001", 1},
                                {"bubble:0.3 bubble:0.3 bubble:0.8", 0},
                                {"bubble:0.3 bubble:0.3 bubble:0.8 bubble:0.8", 4},
                                {"chip:1.1x1.4375", 0},
                                {"chip:1.11x1", 1},
                                {"chip:0.5x1.44", 1},
                                {"chip:0.5x0.8 chip:0.5x0.8", 2},
                                {"crack", 1}});
  CHECK(judge_marks({parse_finding("solder_short", load_product(de))}, load_product(de)).defects.at(0).defect_class ==
        DefectClass::major);
}

TEST_CASE("a table holds in its zones only") {
  for (const Product& product : built_in_products()) {
    for (const std::string zone : {"A", "B", "C"}) {
      const bool counts = zone == "A" || (zone == "B" && product.id == de);
      CHECK(judge_marks({seen("spot:0.4", 0, zone.c_str(), product)}, product).defects.size() == (counts ? 1 : 0));
    }
  }
}

TEST_CASE("three marks within 3 mm are too dense") {
  const Product product = load_product(de);
  const auto defects = [&](double x) {
    return judge_marks({seen("spot:0.15", 1, "A", product), seen("spot:0.05", 2, "A", product),
                        seen("scratch:0.03x1", 2.5, "A", product), seen("spot:0.22", x, "A", product)},
                       product)
        .defects.size();
  };
  CHECK(defects(4) == 3);
  CHECK(defects(4.01) == 0);
}

TEST_CASE("a mark is near a limit if its measuring error reaches another band") {
  const Product product = load_product("TOX096KSWEG01");
  for (const auto& [text, is_near] : {std::pair("spot:0.24", true),
                                      {"spot:0.26", true},
                                      {"spot:0.2", false},
                                      {"scratch:0.2x2.05", true},
                                      {"scratch:0.05x2", false}}) {
    CHECK(is_near_a_limit(parse_finding(text, product), product, 0.015, 0.1) == is_near);
  }
}

TEST_CASE("a review judges the marks again, and keeps the camera's opinion") {
  const Product product = load_product("TOX096KSWEG01");
  RunResult result{.marks = {seen("spot:0.2", 1, "A", product, 1), seen("spot:0.26", 9, "A", product, 2)}};
  apply_entries(result, {}, product);
  REQUIRE(result.verdict == Verdict::fail);
  CHECK(reviewed(result, {}, product).verdict == Verdict::fail);
  CHECK(reviewed(result, {.overrulings = {{2, Opinion::film}}}, product).verdict == Verdict::pass);
  CHECK_FALSE(reviewed(result, {.overrulings = {{2, Opinion::wiped}}}, product).awaiting.empty());
  CHECK_THROWS_WITH(reviewed(result, {.overrulings = {{2, Opinion::no_mark}}}, product), has("reason is empty"));
  CHECK_THROWS_WITH(reviewed(result, {.overrulings = {{3, Opinion::film}}}, product), has("no mark 3"));

  const RunResult measured = reviewed(result, {.overrulings = {{2, Opinion::measured, "loupe", "0.24"}}}, product);
  CHECK(measured.defects.size() == 2);  // Now there are two of that size.
  CHECK(measured.marks.at(0).size.diameter == 0.26);
  CHECK(measured.marks.at(0).set_aside.english() == "measured again — loupe");
}

TEST_CASE("a size or a table that makes no sense is refused") {
  const Product product = load_product("TOX096KSWEG01");
  for (const char* text : {"spot:", "spot:-1", "spot:nan", "scratch:0.2", "crack:1"})
    CHECK_THROWS_AS(parse_finding(text, product), InputError);
  for (const auto& [old, with] : {std::pair("tables.spot", "tables.sport"),
                                  {"zones = \"A\"", "zones = \"D\""},
                                  {"{ width = \"0.1 mm\" }", "{ as = \"scratch\" }"},
                                  {"allowed = 1", "alowed = 1"}}) {
    CHECK_THROWS_WITH(parse_profile(replaced(product.profile_text, old, with), "p"), has("p line"));
  }
}

TEST_CASE("sizes are read as people type them, and one beyond the glass is refused") {
  const Product product = load_product("DE-128X32-SPI");
  const auto read = [&](const std::string& entry) {
    std::vector<std::string> texts;
    for (const Defect& finding : parse_findings(entry, product)) texts.push_back(finding_text(finding));
    return joined(texts, " ");
  };
  for (const char* size : {"0,2x3", "0.2x3 mm", "0.2 mm × 3 mm", "０．２ｘ３", "0。2*3毫米", " 3 X 0,2 "})
    CHECK(read(std::string("scratch:") + size) == "scratch:0.2x3");
  for (const char* sizes : {"0.2 0.15", "0.2,0.15", "0,2, 0,15", "0,2; 0,15", "Φ0.2、Φ0.15"})
    CHECK(read(std::string("spot:") + sizes) == "spot:0.2 spot:0.15");
  for (const char* size : {"0042", "42", "1,500", "", "mm", "-1", "nan", "0.2x"})
    CHECK_THROWS_AS(read(std::string("bubble:") + size), InputError);
}
