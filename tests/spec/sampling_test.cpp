#include <cmath>
#include <set>

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "spec/sampling/draw.hpp"
#include "spec/sampling/risk.hpp"
#include "spec/sampling/tables.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace oledqc;

namespace {

std::vector<std::vector<std::string>> rows_of(const std::filesystem::path& csv) {
  std::vector<std::vector<std::string>> rows;
  for (const std::string& line : split(decode_text(contents_of(csv), "the table"), '\n')) {
    rows.push_back(split(line, ','));
  }
  rows.erase(rows.begin());
  return rows;
}

Plan plan_for(std::int64_t size, const char* aql, Severity severity = Severity::normal,
              Sampling sampling = Sampling::single) {
  return plans_for({.lot_size = size, .sampling = sampling}, {{Aql::parse(aql), severity}}).at(0);
}

std::tuple<int, int, int> numbers_of(const Stage& stage) { return {stage.sample_size, stage.ac.value(), stage.re}; }

}  // namespace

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
    const Plan plan{Aql::parse(row[2]),
                    severity,
                    'A',
                    'A',
                    false,
                    stages_for(single_table_entry(row[1][0], Aql::parse(row[2]), severity).stage, sampling)};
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
