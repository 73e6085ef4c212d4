#include <cmath>
#include <set>

#include <fmt/format.h>

#include "spec/sampling/draw.hpp"
#include "spec/sampling/risk.hpp"
#include "spec/sampling/tables.hpp"
#include "spec/standing.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace oledqc;

namespace {

Plan plan_for(std::int64_t size, const char* aql, Severity severity = Severity::normal,
              Sampling sampling = Sampling::single) {
  return plans_for({.lot_size = size, .sampling = sampling}, {{Aql::parse(aql), severity}}).at(0);
}

std::tuple<int, int, int> numbers_of(const Stage& stage) { return {stage.sample_size, stage.ac.value(), stage.re}; }

/// Writes a plan as the tables do: each stage's sample size, and then its Ac/Re.
std::string table_text(char letter, const char* aql, Severity severity, Sampling sampling = Sampling::single) {
  std::vector<std::string> stages;
  for (const Stage& stage : stages_for(single_table_entry(letter, Aql::parse(aql), severity).stage, sampling))
    stages.push_back(fmt::format("{} {}/{}", stage.sample_size, stage.ac ? std::to_string(*stage.ac) : "#", stage.re));
  return joined(stages);
}

}  // namespace

// The spot values below come from public transcriptions of MIL-STD-105E, and need no file.

TEST_CASE("spot values of Table I, the code letters") {
  const auto letters_for = [](std::int64_t lot_size) {
    std::string letters;
    for (int level = 0; level < 7; ++level) letters += code_letter(lot_size, static_cast<InspectionLevel>(level));
    return letters;
  };
  // The levels are S-1 to S-4, and then I to III.
  CHECK(letters_for(2) == "AAAAAAB");
  CHECK(letters_for(90) == "BBCCCEF");
  CHECK(letters_for(91) == "BBCDDFG");
  CHECK(letters_for(1200) == "CCEFGJK");
  CHECK(letters_for(1201) == "CDEGHKL");
  CHECK(letters_for(500'000) == "DEGJMPQ");
  CHECK(letters_for(500'001) == "DEHKNQR");
}

TEST_CASE("spot values of Tables II, the single plans") {
  CHECK(table_text('A', "1000", Severity::normal) == "2 30/31");
  CHECK(table_text('L', "2.5", Severity::normal) == "200 10/11");
  CHECK(table_text('N', "4.0", Severity::normal) == "315 21/22");
  CHECK(table_text('Q', "0.010", Severity::normal) == "1250 0/1");
  CHECK(table_text('H', "0.40", Severity::tightened) == "50 0/1");
  CHECK(table_text('K', "10", Severity::tightened) == "125 18/19");
  CHECK(table_text('L', "2.5", Severity::tightened) == "200 8/9");
  CHECK(table_text('B', "100", Severity::reduced) == "2 5/6");
  CHECK(table_text('H', "0.25", Severity::reduced) == "20 0/1");
  CHECK(table_text('L', "2.5", Severity::reduced) == "80 5/8");
}

TEST_CASE("spot values of Tables II, where an arrow leads to another letter's plan") {
  const auto followed = [](char letter, const char* aql, Severity severity) {
    return fmt::format("{} {}", single_table_entry(letter, Aql::parse(aql), severity).plan_letter,
                       table_text(letter, aql, severity));
  };
  CHECK(followed('G', "0.65", Severity::normal) == "F 20 0/1");
  CHECK(followed('G', "1.0", Severity::normal) == "H 50 1/2");
  CHECK(followed('A', "0.010", Severity::normal) == "Q 1250 0/1");
  CHECK(followed('K', "25", Severity::normal) == "H 50 21/22");
  CHECK(followed('Q', "0.025", Severity::tightened) == "S 3150 1/2");
  CHECK(followed('K', "400", Severity::reduced) == "D 3 21/24");
}

TEST_CASE("spot values of Tables III, the double plans") {
  CHECK(table_text('H', "4.0", Severity::normal, Sampling::twofold) == "32 2/5, 32 6/7");
  CHECK(table_text('L', "2.5", Severity::normal, Sampling::twofold) == "125 5/9, 125 12/13");
  CHECK(table_text('K', "10", Severity::tightened, Sampling::twofold) == "80 9/14, 80 23/24");
  CHECK(table_text('L', "2.5", Severity::reduced, Sampling::twofold) == "50 2/7, 50 6/9");
  CHECK(table_text('G', "0.40", Severity::normal, Sampling::twofold) == "32 0/1");
}

TEST_CASE("spot values of Tables IV, the multiple plans") {
  CHECK(table_text('H', "4.0", Severity::normal, Sampling::multiple) ==
        "13 #/4, 13 1/5, 13 2/6, 13 3/7, 13 5/8, 13 7/9, 13 9/10");
  CHECK(table_text('L', "2.5", Severity::normal, Sampling::multiple) ==
        "50 0/5, 50 3/8, 50 6/10, 50 8/13, 50 11/15, 50 14/17, 50 18/19");
  CHECK(table_text('K', "10", Severity::tightened, Sampling::multiple) ==
        "32 1/8, 32 6/12, 32 11/17, 32 16/22, 32 22/25, 32 27/29, 32 32/33");
  CHECK(table_text('L', "2.5", Severity::reduced, Sampling::multiple) ==
        "20 #/4, 20 1/6, 20 2/8, 20 3/10, 20 5/11, 20 7/12, 20 9/14");
}

TEST_CASE("spot values of Table VIII, the limit numbers") {
  CHECK_FALSE(limit_number(199, Aql::parse("1.0")).has_value());
  CHECK(limit_number(20, Aql::parse("10")) == 0);
  CHECK(limit_number(130, Aql::parse("10")) == 7);
  CHECK(limit_number(320, Aql::parse("2.5")) == 4);
  CHECK(limit_number(1249, Aql::parse("0.65")) == 2);
  CHECK(limit_number(1250, Aql::parse("0.65")) == 4);
  CHECK(limit_number(31'500, Aql::parse("0.65")) == 186);
}

TEST_CASE("the three distributions give known chances, from a perfect lot to one of a thousand million") {
  Plan plan = plan_for(810, "1.0");
  plan.stages = {{50, 1, 2}};
  const auto acceptance = [&](std::int64_t lot_size, Distribution distribution, double quality) {
    return operating_point(plan, lot_size, distribution, quality).acceptance;
  };
  CHECK(acceptance(1000, Distribution::binomial, 0.02) == Approx(0.73577).margin(1e-5));
  CHECK(acceptance(1000, Distribution::poisson, 0.02) == Approx(2 / std::exp(1.0)));
  // The lot is rejected only if both of its defectives are drawn.
  CHECK(acceptance(100, Distribution::hypergeometric, 0.02) == Approx(1 - 50.0 * 49 / (100 * 99)));
  CHECK(acceptance(1'000'000'000, Distribution::hypergeometric, 0.02) == Approx(0.73577).margin(1e-4));
  for (const Distribution distribution :
       {Distribution::hypergeometric, Distribution::binomial, Distribution::poisson}) {
    CHECK(acceptance(100, distribution, 0) == Approx(1));
    CHECK(acceptance(100, distribution, 1) == Approx(0).margin(1e-12));
  }
}

TEST_CASE("every code letter is the standard's, at both ends of its band") {
  const auto csv = reference_data("mil-std-105e/code_letters.csv");
  if (!csv) return;
  const auto rows = rows_of(*csv);
  REQUIRE(rows.size() == 15);
  for (const auto& row : rows) {
    for (const std::int64_t size : {std::stoll(row[0]), row[1].empty() ? 1'000'000'000 : std::stoll(row[1])}) {
      for (int level = 0; level < 7; ++level) {
        CAPTURE(size, level);
        CHECK(code_letter(size, static_cast<InspectionLevel>(level)) == row.at(2 + level).at(0));
      }
    }
  }
}

TEST_CASE("every single sampling plan is the standard's") {
  const auto csv = reference_data("mil-std-105e/single.csv");
  if (!csv) return;
  const auto rows = rows_of(*csv);
  REQUIRE(rows.size() >= std::size_t{3} * 16 * 26);
  for (const auto& row : rows) {
    CAPTURE(row);
    const TableEntry entry = single_table_entry(row[1][0], Aql::parse(row[2]), parse_named<Severity>(row[0], ""));
    CHECK(numbers_of(entry.stage) == std::tuple(std::stoi(row[3]), std::stoi(row[4]), std::stoi(row[5])));
    CHECK(entry.plan_letter == row[6][0]);
  }
}

TEST_CASE("a box of 810 is sampled with 80") {
  CHECK(plan_for(810, "0.65").code_letter == 'J');
  CHECK(numbers_of(plan_for(810, "0.65").stages.at(0)) == std::tuple(80, 1, 2));
  CHECK(numbers_of(plan_for(810, "1").stages.at(0)) == std::tuple(80, 2, 3));
  CHECK(numbers_of(plan_for(810, "0.65", Severity::tightened).stages.at(0)) == std::tuple(125, 1, 2));
  CHECK(numbers_of(plan_for(810, "0.65", Severity::reduced).stages.at(0)) == std::tuple(32, 0, 2));
}

TEST_CASE("a lot no larger than its sample is inspected whole") {
  CHECK(plan_for(20, "0.65").inspect_all);
  CHECK(numbers_of(plan_for(12, "0.65").stages.at(0)) == std::tuple(12, 0, 1));
  CHECK_FALSE(plan_for(21, "0.65").inspect_all);
}

TEST_CASE("sizes and AQLs that the standard lacks are refused") {
  CHECK_THROWS_AS(plan_for(0, "0.65"), InputError);
  for (const char* aql : {"0.7", "", "nan", "1.0x", "-1"}) CHECK_THROWS_AS(Aql::parse(aql), InputError);
}

TEST_CASE("every double and multiple plan is the standard's") {
  const Sampling sampling = GENERATE(Sampling::twofold, Sampling::multiple);
  const auto csv = reference_data("mil-std-105e/" + name_of(sampling) + ".csv");
  if (!csv) return;
  const auto rows = rows_of(*csv);
  REQUIRE(rows.size() > 2000);
  for (const auto& row : rows) {
    CAPTURE(row);
    const auto severity = parse_named<Severity>(row[0], "");
    const Aql aql = Aql::parse(row[2]);
    const Plan plan{.aql = aql,
                    .severity = severity,
                    .stages = stages_for(single_table_entry(row[1][0], aql, severity).stage, sampling)};
    REQUIRE(name_of(plan.sampling()) == row[3]);
    const Stage& stage = plan.stages.at(std::stoi(row[4]) - 1);
    CHECK(fmt::format("{},{},{},{}", stage.sample_size, plan.modules_through(std::stoi(row[4]) - 1),
                      stage.ac ? std::to_string(*stage.ac) : "#",
                      stage.re) == joined({row.begin() + 5, row.end()}, ","));
  }
}

TEST_CASE("every limit number is the standard's, at both ends of its band") {
  const auto csv = reference_data("mil-std-105e/limit_numbers.csv");
  if (!csv) return;
  const auto rows = rows_of(*csv);
  REQUIRE(rows.size() > 300);
  for (const auto& row : rows) {
    for (const int units : {std::stoi(row[0]), row[1].empty() ? 1'000'000 : std::stoi(row[1])}) {
      CAPTURE(row);
      const auto limit = limit_number(units, Aql::parse(row[2]));
      CHECK((limit ? std::to_string(*limit) : "*") == row[3]);
    }
  }
}

TEST_CASE("the OC arithmetic gives the published points") {
  const auto csv = reference_data("mil-std-105e/published_points.csv");
  if (!csv) return;
  const auto rows = rows_of(*csv);
  REQUIRE(rows.size() == 40);
  for (const auto& row : rows) {
    CAPTURE(row);
    Plan plan = plan_for(810, "1.0");
    plan.stages = {{row[0].empty() ? 100 : std::stoi(row[0]), std::stoi(row[1]), std::stoi(row[1]) + 1}};
    const auto distribution = parse_named<Distribution>(row[2], "");
    const double given = std::stod(split(row[3], '=').at(1));
    if (row[3].starts_with("pa_at_p")) {
      CHECK(operating_point(plan, 1'000'000, distribution, given).acceptance == Approx(std::stod(row[4])).margin(1e-5));
    } else {
      CHECK(100 * quality_accepted_with(given, plan, 1'000'000, distribution).value() ==
            Approx(std::stod(row[4])).margin(0.012));
    }
  }
}

TEST_CASE("a plan's risk is what drawing samples from a lot gives") {
  const Plan plan = plan_for(500, "2.5", GENERATE(Severity::normal, Severity::reduced),
                             GENERATE(Sampling::single, Sampling::twofold, Sampling::multiple));
  Lot lot{.size = 500, .plans = {{DefectClass::major, plan}}};
  constexpr int lots = 1000;
  int accepted = 0;
  for (; lot.sample_seed < lots; ++lot.sample_seed) {
    std::vector<Run> runs;
    for (const Pick& pick : draw_sample(lot, {})) {
      runs.push_back(
          {.start = {.serial = std::to_string(pick.position)}, .result = RunResult{.verdict = Verdict::pass}});
      if (pick.position <= 40) runs.back().result = {.verdict = Verdict::fail, .defects = {{}}};
    }
    accepted += tally(lot, runs).outcome() == LotStatus::accepted ? 1 : 0;
  }
  CHECK(accepted ==
        Approx(lots * operating_point(plan, 500, Distribution::hypergeometric, 0.08).acceptance).margin(50));
}

TEST_CASE("the AOQL and limiting quality of Ac 0 have their closed forms") {
  const Plan plan = plan_for(200, "0.65");
  REQUIRE(numbers_of(plan.stages.at(0)) == std::tuple(20, 0, 1));
  const Risk risk = risk_of(plan, 200);
  CHECK(risk.distribution == Distribution::binomial);
  CHECK(risk.limiting_quality.value() == Approx(1 - std::pow(0.1, 1 / 20.0)));
  CHECK(risk.aoql == Approx(std::pow(20 / 21.0, 20) / 21 * 0.9).epsilon(1e-4));
  CHECK(risk_of(plan, 199).distribution == Distribution::hypergeometric);
  CHECK(risk_of(plan_for(200, "40"), 200).distribution == Distribution::poisson);
}

TEST_CASE("a staged plan that would exceed the lot gives way to the single plan") {
  CHECK(plan_for(99, "1.0", Severity::tightened, Sampling::twofold).sampling() == Sampling::single);
  CHECK(plan_for(155, "1.0", Severity::normal, Sampling::multiple).most_modules() == 91);
  const LotSampling small{.lot_size = 60, .level = InspectionLevel::general3, .sampling = Sampling::twofold};
  CHECK(plans_for(small, {{Aql::parse("2.5"), Severity::normal}}).at(0).sampling() == Sampling::twofold);
  const LotSampling tiny{.lot_size = 3, .level = InspectionLevel::general3, .sampling = Sampling::twofold};
  CHECK(plans_for(tiny, {{Aql::parse("25"), Severity::normal}}).at(0).inspect_all);
}

TEST_CASE("a shared sample takes the largest sample's letter") {
  const auto plans = plans_for({.lot_size = 151, .shared_sample = true}, {{Aql::parse("0.65"), Severity::normal},
                                                                          {Aql::parse("1.0"), Severity::normal},
                                                                          {Aql::parse("2.5"), Severity::normal}});
  CHECK(numbers_of(plans[0].stages.at(0)) == std::tuple(20, 0, 1));  // H has an arrow there.
  CHECK(numbers_of(plans[1].stages.at(0)) == std::tuple(50, 1, 2));
  CHECK(numbers_of(plans[2].stages.at(0)) == std::tuple(50, 3, 4));
}

TEST_CASE("a draw takes different modules, in rounds, as its seed says") {
  Lot lot{.size = 1620,
          .plans = {{DefectClass::major, plan_for(1620, "0.65", Severity::normal, Sampling::twofold)}},
          .sample_seed = 7};
  const std::vector<Pick> picks = draw_sample(lot, {810, 15});
  std::set<std::int64_t> positions;
  for (const Pick& pick : picks) {
    positions.insert(pick.position);
    CHECK((*pick.box - 1) * 810 + (*pick.tray - 1) * 54 + *pick.pocket == pick.position);
    CHECK((*pick.box <= 2 && *pick.tray <= 15 && *pick.pocket <= 54));
  }
  CHECK(positions.size() == 160);
  CHECK(std::ranges::count(picks, 1, &Pick::round) == 80);
  CHECK(std::ranges::equal(picks, draw_sample(lot, {}), {}, &Pick::position, &Pick::position));
  ++lot.sample_seed;
  CHECK_FALSE(std::ranges::equal(picks, draw_sample(lot, {}), {}, &Pick::position, &Pick::position));
}
