#include "spec/standing.hpp"
#include "support/catch.hpp"

using namespace oledqc;

namespace {

/// Major: 80, Ac 1, Re 2. Minor: 80, Ac 2, Re 3.
struct Box {
  Lot lot{.plans = {{DefectClass::major, plan("0.65")}, {DefectClass::minor, plan("1.0")}}};
  std::vector<Run> runs;

  static Plan plan(const char* aql, Sampling sampling = Sampling::single, Severity severity = Severity::normal) {
    return plans_for({.lot_size = 810, .sampling = sampling}, {{Aql::parse(aql), severity}}).at(0);
  }

  void add(const std::string& serial, Verdict verdict, const std::vector<DefectClass>& classes = {}) {
    RunResult result{.verdict = verdict};
    for (const DefectClass defect_class : classes) result.defects.push_back({.defect_class = defect_class});
    runs.push_back({.start = {.serial = serial}, .result = result});
  }

  void add_good(int count) {
    for (int i = 0; i < count; ++i) add("good " + std::to_string(runs.size()), Verdict::pass);
  }

  /// Adds a run whose checklist is open, and in which the camera has looked for spots.
  void add_unanswered(const std::string& serial, bool has_spot) {
    add(serial, has_spot ? Verdict::fail : Verdict::pass, std::vector(has_spot ? 1 : 0, DefectClass::minor));
    RunResult& result = *runs.back().result;
    if (has_spot) result.defects[0].code = codes::spot;
    result.by_camera = {codes::spot};
    result.awaiting = {DefectClass::minor};
  }
  void answer_last() {
    runs.back().reviewed.emplace();
    runs.back().result->awaiting.clear();
  }
  TestedModule module(const std::string& serial) const { return *standing().find(serial); }
  LotTally standing() const { return tally(lot, runs); }
};

}  // namespace

TEST_CASE_METHOD(Box, "a lot is accepted at Ac, and only on a full sample") {
  add("a", Verdict::fail, {DefectClass::major});
  add_good(78);
  CHECK(standing().outcome() == LotStatus::open);
  add_good(1);
  CHECK(standing().outcome() == LotStatus::accepted);
}

TEST_CASE_METHOD(Box, "a lot is rejected as soon as one class reaches Re") {
  for (const char* serial : {"a", "b"}) add(serial, Verdict::fail, {DefectClass::minor});
  CHECK(standing().outcome() == LotStatus::open);
  add("c", Verdict::fail, {DefectClass::minor});
  CHECK(standing().outcome() == LotStatus::rejected);
}

TEST_CASE_METHOD(Box, "a camera's mark that may be critical must be answered, also beyond the sample") {
  lot.critical = {codes::spot};
  lot.plans.push_back(
      {DefectClass::critical, {Aql::zero(), Severity::normal, no_letter, no_letter, false, {{80, 0, 1}}}});
  add_good(80);
  add_unanswered("clean", false);
  CHECK(standing().outcome() == LotStatus::accepted);
  add_unanswered("marked", true);
  CHECK(std::tuple(standing().outcome(), standing().checklists_open) == std::tuple(LotStatus::open, 1));
  answer_last();
  CHECK(standing().outcome() == LotStatus::rejected);
}

TEST_CASE_METHOD(Box, "a retest does not wash a module clean, and a voiding does") {
  add("a", Verdict::fail, {DefectClass::major});
  add("a", Verdict::pass);
  CHECK(standing().classes[0].inspected == 1);
  CHECK(standing().classes[0].defectives == 1);
  runs[0].voided.emplace();
  CHECK(standing().classes[0].defectives == 0);
  CHECK(standing().modules.at(0).verdict == Verdict::pass);
}

TEST_CASE_METHOD(Box, "bench errors and interrupted runs count in no sample") {
  add("a", Verdict::error);
  add("b", Verdict::interrupted);
  CHECK(standing().classes[0].inspected == 0);
}

TEST_CASE_METHOD(Box, "retesting an early bench error pushes no defective out of the sample") {
  add("early", Verdict::error);
  add_good(79);
  add("last", Verdict::fail, {DefectClass::major});
  add("early", Verdict::pass);
  CHECK(standing().classes[0].defectives == 1);
}

TEST_CASE_METHOD(Box, "a voiding takes no other run's failure out of the sample") {
  add("a", Verdict::pass);
  runs[0].voided.emplace();
  add_good(79);
  const bool is_own = GENERATE(true, false);
  add("b", is_own ? Verdict::pass : Verdict::fail,
      is_own ? std::vector<DefectClass>{} : std::vector{DefectClass::major});
  add("a", is_own ? Verdict::fail : Verdict::pass,
      is_own ? std::vector{DefectClass::major} : std::vector<DefectClass>{});
  CHECK(standing().classes[0].defectives == 1);
}

TEST_CASE_METHOD(Box, "a module counts once, in its worst class") {
  add("a", Verdict::fail, {DefectClass::minor, DefectClass::major, DefectClass::major});
  CHECK(standing().classes[0].defectives == 1);
  CHECK(standing().classes[1].defectives == 0);
}

TEST_CASE_METHOD(Box, "a double plan draws its second sample only between Ac and Re") {
  lot.plans = {{DefectClass::major, plan("0.65", Sampling::twofold)}};  // 50: 0/2, then 1/2.
  add_good(49);
  SECTION("none") {
    add_good(1);
    add("beyond the sample", Verdict::fail, {DefectClass::major});
    CHECK(standing().outcome() == LotStatus::accepted);
    CHECK(standing().classes[0].inspected == 50);
  }
  SECTION("one") {
    add("a", Verdict::fail, {DefectClass::major});
    CHECK(standing().modules_wanted() == 50);
    add_good(49);
    CHECK(standing().outcome() == LotStatus::open);
    const bool second = GENERATE(false, true);
    second ? add("b", Verdict::fail, {DefectClass::major}) : add_good(1);
    CHECK(standing().outcome() == (second ? LotStatus::rejected : LotStatus::accepted));
  }
}

TEST_CASE_METHOD(Box, "a multiple plan accepts nothing at a stage marked #") {
  lot.plans = {{DefectClass::major, plan("0.65", Sampling::multiple)}};  // 20: #/2, #/2, 0/2.
  add_good(59);
  CHECK(standing().outcome() == LotStatus::open);
  add_good(1);
  CHECK(standing().outcome() == LotStatus::accepted);
}

TEST_CASE_METHOD(Box, "reduced inspection accepts in its gap") {
  lot.plans = {{DefectClass::major, plan("0.65", Sampling::single, Severity::reduced)}};  // 32: 0/2.
  add("a", Verdict::fail, {DefectClass::major});
  add_good(31);
  CHECK(standing().outcome() == LotStatus::accepted);
  CHECK(standing().classes[0].in_gap());
}

TEST_CASE_METHOD(Box, "an AQL above 10 counts defects, but not a retest's") {
  lot.plans = {{DefectClass::minor, plan("25")}};
  for (int run = 0; run < 2; ++run)
    add("a", Verdict::fail, {DefectClass::minor, DefectClass::minor, DefectClass::minor});
  CHECK(standing().classes[0].defectives == 3);
}

TEST_CASE_METHOD(Box, "each module has one standing") {
  add("passed", Verdict::pass);
  add("failed", Verdict::fail, {DefectClass::major});
  add("failed_before", Verdict::fail, {DefectClass::minor});
  add("failed_before", Verdict::pass);
  add("voided", Verdict::fail, {DefectClass::major});
  runs.back().voided.emplace();
  add_unanswered("pending", false);
  add("no verdict", Verdict::error);
  add_good(76);
  add("beyond_sample", Verdict::fail, {DefectClass::major});
  for (const char* word : words(Standing{})) CHECK(name_of(module(word).standing) == word);
  CHECK(module("pending").awaits == Awaits::checklist);
  CHECK(module("no verdict").awaits == Awaits::test);
  CHECK(standing().good_modules == 77);
  CHECK(standing().defective_modules == 3);
  CHECK(tally(lot, runs, {{"PASSED", "L0"}}).find("passed")->standing == Standing::failed_before);
}

TEST_CASE_METHOD(Box, "a camera's mark counts only when it is confirmed") {
  add_unanswered("a", true);
  CHECK(module("a").standing == Standing::pending);
  SECTION("it is confirmed") {
    answer_last();
    CHECK(standing().classes[1].defectives == 1);
  }
  SECTION("a new picture replaces it") {
    add_unanswered("a", false);
    CHECK(module("a").open_run == 1);
    answer_last();
    CHECK(module("a").standing == Standing::passed);
    CHECK_FALSE(module("a").open_run);
    CHECK(standing().classes[1].defectives == 0);
  }
  SECTION("a test without a picture leaves the question open") {
    add("a", Verdict::pass);
    CHECK(module("a").standing == Standing::pending);
    CHECK(module("a").open_run == 0);
    CHECK(standing().classes[1].inspected == 0);
  }
}

TEST_CASE_METHOD(Box, "a mark in the retest of a good module holds the lot until it is answered") {
  add("a", Verdict::pass);
  add_good(79);
  add_unanswered("a", true);
  CHECK(standing().outcome() == LotStatus::open);
  CHECK(standing().checklists_open == 1);
}

TEST_CASE_METHOD(Box, "a test that broke off after a finding counts, and hides no major defect") {
  const DefectClass found = GENERATE(DefectClass::major, DefectClass::minor);
  add("a", Verdict::fail, {found});
  runs.back().result->incomplete = true;
  add_good(79);
  CHECK(module("a").place.counted_in == found);
  CHECK(standing().outcome() == (found == DefectClass::major ? LotStatus::accepted : LotStatus::open));
  CHECK(standing().retests_wanted == (found == DefectClass::major ? 0 : 1));
  add("a", Verdict::pass);
  CHECK(standing().outcome() == LotStatus::accepted);
  CHECK(module("a").place.counted_in == found);
}
