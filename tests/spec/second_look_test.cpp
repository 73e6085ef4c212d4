#include "spec/cosmetic/second_look.hpp"

#include "spec/cosmetic/recurrence.hpp"
#include "spec/cosmetic/review.hpp"
#include "spec/product/catalogue.hpp"
#include "spec/standing.hpp"
#include "support/catch.hpp"

using namespace oledqc;

namespace {

/// One module's looks on a bench, each scanned with +ok. Its product allows one spot of up to 0.25 mm.
struct Looks {
  static Defect spot_at(double x, double diameter) {
    return {.code = codes::spot,
            .area = Area{static_cast<int>(x / pitch_mm) - 1, 16, 3, 3},
            .size = {.x = x, .y = 3, .diameter = diameter, .zone = "A"}};
  }

  static Defect line_at(double x, double length) {
    return {.code = codes::scratch,
            .area = Area{static_cast<int>((x - length / 2) / pitch_mm), 17, static_cast<int>(length / pitch_mm), 1},
            .size = {.x = x, .y = 3, .width = 0.15, .length = length, .zone = "A"}};
  }

  static Defect pixel_under_first_mark(double x) {
    Defect pixel{.code = codes::darker_pixel, .area = Area{static_cast<int>(x / pitch_mm), 17}};
    note_mark_over(pixel, 1);
    return pixel;
  }

  RunResult seen(std::vector<Defect> marks, const std::vector<Defect>& others = {},
                 const std::vector<std::string>& entries = {all_fine}) const {
    int number = 0;
    for (Defect& mark : marks) mark.size.number = ++number;
    RunResult result{.defects = others, .marks = marks, .by_camera = {codes::spot, codes::scratch, codes::bubble}};
    apply_entries(result, entries, product);
    return result;
  }

  RunResult look(RunResult result) {
    weigh_looks(result, looks_among(runs), other_modules, product);
    runs.push_back({.id = std::ssize(runs) + 1, .start = {.serial = "A"}, .result = result});
    return result;
  }

  void review(const Answers& answers) {
    runs.back().result = reviewed(runs.back().result.value(), answers, product);
    runs.back().reviewed.emplace();
  }

  TestedModule module() const { return tally({}, runs).modules.at(0); }

  static constexpr double pitch_mm = 0.17;
  Product product = load_product("TOX096KSWEG01");
  std::vector<Run> runs;
  std::vector<Run> other_modules;
};

}  // namespace

TEST_CASE_METHOD(Looks, "second look: a mark counts only if it is still at its place") {
  CHECK(look(seen({spot_at(5, 0.4)})).doubt == CameraDoubt::dust);
  CHECK(std::tuple(module().standing, module().awaits) == std::tuple(Standing::pending, Awaits::test));
  SECTION("it has gone") {
    look(seen({}));
    CHECK(module().is_good());
  }
  SECTION("a fine speck lay beneath it") {
    look(seen({spot_at(5, 0.08)}));
    CHECK(module().is_good());
  }
  SECTION("it stays, and new dust beside it does not count") {
    const RunResult second = look(seen({spot_at(5.03, 0.38), spot_at(9, 0.5)}));
    CHECK(module().is_defective());
    REQUIRE(second.defects.size() == 1);
    CHECK(second.marks.at(0).set_aside.mentions("new_at_this_look"));
    look(seen({}));
    CHECK(module().standing == Standing::failed_before);
  }
  SECTION("it has moved, and the new one gets its own second look") {
    CHECK(look(seen({spot_at(6, 0.4)})).doubt == CameraDoubt::dust);
    look(seen({spot_at(6, 0.4)}));
    CHECK(module().is_defective());
  }
  SECTION("wiping for ever ends with the inspector") {
    look(seen({spot_at(7, 0.4)}));
    CHECK(look(seen({spot_at(9, 0.4)})).doubt == CameraDoubt::dusty_bench);
    CHECK(std::tuple(module().standing, module().awaits) == std::tuple(Standing::pending, Awaits::checklist));
  }
  SECTION("a test without a front-lit frame settles nothing") {
    look({.verdict = Verdict::pass});
    CHECK(module().is_in_doubt);
  }
  SECTION("the inspector may decide at once") {
    review({});
    CHECK(module().is_defective());
  }
}

TEST_CASE_METHOD(Looks, "second look: measuring again washes no defect away") {
  SECTION("a spot just over its limit") {
    look(seen({spot_at(5, 0.26)}));
    CHECK(look(seen({spot_at(5, 0.24)})).defects.at(0).size.diameter == 0.26);
  }
  SECTION("a line that comes apart") {
    look(seen({line_at(8, 2.2)}));
    Defect piece = line_at(7.3, 0.8);
    Defect other_piece = line_at(8.7, 0.8);
    piece.size.width = other_piece.size.width = 0.1;
    CHECK(look(seen({piece, other_piece})).defects.at(0).size.length == 2.2);
  }
  SECTION("a pixel just under its limit, beneath a spot that stays") {
    look(seen({spot_at(5, 0.12)}, {pixel_under_first_mark(5)}));
    RunResult second = seen({spot_at(5, 0.12)});
    second.margins = {{.name = "pixel_margin", .value = 4, .min = 0}};
    CHECK(look(second).has_defect(codes::darker_pixel));
  }
  CHECK(module().is_defective());
}

TEST_CASE_METHOD(Looks, "second look: a pixel under a speck is judged after wiping") {
  CHECK(look(seen({spot_at(5, 0.12)}, {pixel_under_first_mark(5)}, {})).doubt == CameraDoubt::dust);
  CHECK_FALSE(module().is_decided());
  SECTION("it was the speck") {
    look(seen({}));
    CHECK(module().is_good());
  }
  SECTION("it was dust that lay on a clear mark") {
    RunResult second = seen({spot_at(5, 0.12)});
    second.margins = {{.name = "pixel_margin", .value = 60, .min = 0}};
    look(second);
    CHECK(module().is_good());
  }
  SECTION("the pixel is dim without the speck") {
    CHECK_FALSE(look(seen({}, {{.code = codes::darker_pixel, .area = Area{29, 17}}})).doubt);
    CHECK(module().is_defective());
  }
  SECTION("an inspector who wipes the speck off still owes a test") {
    review({.overrulings = {{1, Opinion::wiped}}});
    CHECK(std::tuple(module().standing, module().awaits) == std::tuple(Standing::pending, Awaits::test));
  }
}

TEST_CASE_METHOD(Looks, "second look: new dust on a pixel does not make a minor defective a major one") {
  look(seen({spot_at(9, 0.4)}));
  CHECK(look(seen({spot_at(5, 0.08), spot_at(9, 0.4)}, {pixel_under_first_mark(5)})).doubt == CameraDoubt::dust);
  CHECK_FALSE(look(seen({spot_at(9, 0.4)})).has_major_defect());
  CHECK(module().is_defective());
}

TEST_CASE_METHOD(Looks, "second look: what no cloth can change counts at once") {
  const Defect dust = spot_at(5, 0.4);
  const RunResult result = GENERATE_REF(seen({dust}, {{.code = codes::current}}), seen({dust, {.code = codes::crack}}),
                                        seen({dust}, {}, {"chip"}));
  CHECK_FALSE(look(result).doubt);
  CHECK(module().is_defective());
}

TEST_CASE_METHOD(Looks, "second look: the inspector's word on the film holds for the next look") {
  look(seen({line_at(12, 3), spot_at(5, 0.4)}));
  review({.overrulings = {{1, Opinion::film}, {2, Opinion::wiped}}});
  CHECK(is_on_film(look(seen({line_at(12, 3)})).marks.at(0)));
  CHECK(module().is_good());
}

TEST_CASE_METHOD(Looks, "second look: a mark of every module neither passes nor counts without an inspector") {
  for (const char* serial : {"X", "Y"})
    other_modules.push_back({.start = {.serial = serial}, .result = seen({spot_at(5.2, 0.4)})});
  CHECK(look(seen({spot_at(5, 0.4)})).doubt == CameraDoubt::optics);
  CHECK(look(seen({spot_at(5, 0.4)})).doubt == CameraDoubt::recurring);
  CHECK(std::tuple(module().standing, module().awaits) == std::tuple(Standing::pending, Awaits::checklist));
}

TEST_CASE_METHOD(Looks, "second look: specks that meet by chance do not recur, and a large mark among them does") {
  std::vector<Defect> marks{spot_at(5, 0.4)};
  for (int speck = 1; speck <= 40; ++speck) marks.push_back(spot_at(speck * 0.5, 0.06));
  const RunResult dusty = seen(marks);
  const std::vector<const RunResult*> three(3, &dusty);
  CHECK(recurrences_of(dusty.marks.at(0), three, product.glass) == 0);
  CHECK(recurrences_of(dusty.defects.at(0), three, product.glass) == 3);
}
