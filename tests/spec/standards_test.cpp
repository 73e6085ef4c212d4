// These test the standards that followed MIL-STD-105E.
#include <random>

#include "spec/sampling/switching.hpp"
#include "spec/sampling/tables.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace oledqc;

namespace {

Plan plan_by(Standard standard, std::int64_t size, const std::string& aql, Severity severity = Severity::normal,
             Sampling sampling = Sampling::single) {
  return plans_for({.lot_size = size, .sampling = sampling, .standard = standard}, {{Aql::parse(aql), severity}}).at(0);
}

std::string stage_text(const Stage& stage) {
  return fmt::format("{} {}/{}", stage.sample_size, stage.ac.value(), stage.re);
}

/// Looks up the cell of a row that has severity, letter and AQL, and writes it as the rest of that row is.
std::string international_cell(const std::vector<std::string>& row) {
  const TableEntry entry = single_table_entry(row[1][0], Aql::parse(row[2]), parse_named<Severity>(row[0], "severity"),
                                              Scheme::international);
  return fmt::format("{} {}", stage_text(entry.stage), entry.plan_letter);
}

std::string cell_in(const std::vector<std::string>& row) {
  return fmt::format("{} {}/{} {}", row[3], row[4], row[5], row[6]);
}

ClassResult lot_under(Standard standard, const Plan& plan, int defectives) {
  return {.lot = "L",
          .aql = plan.aql,
          .severity = plan.severity,
          .accepted = defectives < plan.stages[0].re,
          .inspected = plan.stages[0].sample_size,
          .defectives = defectives,
          .standard = standard,
          .points = switching_points(plan, 0, defectives)};
}

/// This states ISO's rules anew, and works the score out from the whole spell each time.
struct IsoByTheBook {
  struct Inspected {
    int ac, defectives;
  };
  std::string state = "normal";
  std::vector<Inspected> spell;

  int score() const {
    const std::map<int, int> ac_one_step_tighter{{2, 1}, {3, 2}, {5, 3}, {7, 5}, {10, 7}, {14, 10}, {21, 14}};
    int sum = 0;
    for (const auto& [ac, defectives] : spell) {
      const bool earns = defectives <= (ac < 2 ? ac : ac_one_step_tighter.at(ac));
      sum = earns ? sum + (ac < 2 ? 2 : 3) : 0;
    }
    return sum;
  }
  void enter(const std::string& next) {
    state = next;
    spell.clear();
  }
  int rejected_in_last(std::size_t lots) const {
    const auto last = std::span(spell).last(std::min(lots, spell.size()));
    return static_cast<int>(std::ranges::count_if(last, [](const Inspected& lot) { return lot.defectives > lot.ac; }));
  }
  void add(const Inspected& lot) {
    spell.push_back(lot);
    if (state == "normal" && rejected_in_last(5) == 2) return enter("tightened");
    if (state == "reduced" && rejected_in_last(1) == 1) return enter("normal");
    if (state == "tightened" && rejected_in_last(spell.size()) == 5) return enter("discontinued");
    if (state == "tightened" && spell.size() >= 5 && rejected_in_last(5) == 0) enter("normal");
  }
};

void take_iso_step(Switching& switching, IsoByTheBook& book, std::mt19937& random, double quality) {
  constexpr std::array aqls{"0.25", "0.65", "1.0", "2.5", "6.5"};
  if (random() % 8 == 0) {
    switching.approve_reduced("QE");
    switching.resume("QE");
    if (book.state == "normal" && book.score() >= 30) book.enter("reduced");
    if (book.state == "discontinued") book.enter("tightened");
  } else if (!switching.discontinued()) {
    const Standard standard = random() % 2 == 0 ? Standard::iso_2859_1 : Standard::gb_2828_1;
    const Plan plan = plan_by(standard, static_cast<int>(200 + random() % 5000), aqls.at(random() % aqls.size()),
                              switching.severity());
    const int defectives =
        std::binomial_distribution(plan.stages[0].sample_size, plan.aql.value() / 100 * quality)(random);
    switching.add(lot_under(standard, plan, defectives));
    book.add({plan.stages[0].ac.value(), defectives});
  }
}

}  // namespace

TEST_CASE("every cell of ISO 2859-1's reduced table is as the reference has it") {
  const auto file = reference_data("standards/iso2859_single_reduced.csv");
  if (!file) return;
  const auto rows = rows_of(*file);
  REQUIRE(rows.size() == 416);
  for (const auto& row : rows) {
    CAPTURE(row);
    CHECK(international_cell(row) == cell_in(row));
  }
}

TEST_CASE("ISO 2859-1's normal and tightened tables are those of 105E, but for one cell") {
  const auto file = reference_data("mil-std-105e/single.csv");
  if (!file) return;
  std::vector<std::string> different;
  for (const auto& row : rows_of(*file)) {
    if (row[0] != "reduced" && international_cell(row) != cell_in(row))
      different.push_back(joined({row[0], row[1], row[2], international_cell(row)}));
  }
  CHECK(different == std::vector<std::string>{"tightened, A, 10, 2 0/1 A"});
}

TEST_CASE("every cell of the c=0 table is as the reference has it, at both ends of its band") {
  const auto file = reference_data("standards/c0_sample_sizes.csv");
  if (!file) return;
  const auto rows = rows_of(*file);
  REQUIRE(rows.size() == 240);
  for (const auto& row : rows) {
    for (const int size : {std::stoi(row[0]), row[1].empty() ? 1'000'000'000 : std::stoi(row[1])}) {
      CAPTURE(row, size);
      const int sample = row[3] == "*" ? size : std::min(size, std::stoi(row[3]));
      const Plan plan = plan_by(Standard::c0, size, row[2]);
      CHECK(stage_text(plan.stages.at(0)) == fmt::format("{} {}/{}", sample, row[4], row[5]));
      CHECK(plan.inspect_all == (sample == size));
    }
  }
}

TEST_CASE("each standard has its own plan, and refuses a table that it lacks") {
  const auto reduced = [](Standard standard) {
    return stage_text(plan_by(standard, 810, "1.0", Severity::reduced).stages[0]);
  };
  CHECK(reduced(Standard::mil_105e) == "32 1/3");
  CHECK(reduced(Standard::z1_4) == "32 1/3");
  CHECK(reduced(Standard::gb_2828_1) == "32 1/2");
  CHECK(stage_text(plan_by(Standard::c0, 810, "1.0").stages[0]) == "34 0/1");
  CHECK(plan_by(Standard::z1_4, 810, "1.0", Severity::normal, Sampling::multiple).stages.size() == 7);
  for (const Standard standard : {Standard::iso_2859_1, Standard::gb_2828_1, Standard::c0}) {
    for (const Sampling sampling : {Sampling::twofold, Sampling::multiple})
      CHECK_THROWS_WITH(plan_by(standard, 810, "1.0", Severity::normal, sampling), has("no table"));
  }
  CHECK_THROWS_WITH(plan_by(Standard::c0, 810, "15"), has("no AQL 15"));
  CHECK_THROWS_WITH(plan_by(Standard::c0, 810, "1.0", Severity::tightened), has("no tightened"));
}

TEST_CASE("the switching score follows the rules through random histories") {
  std::map<std::string, int> visits;
  for (unsigned seed = 0; seed < 100; ++seed) {
    std::mt19937 random(seed);
    Switching switching;
    IsoByTheBook book;
    for (int step = 0; step < 150; ++step) {
      take_iso_step(switching, book, random, 0.1 + 0.2 * (seed % 10));
      CAPTURE(seed, step);
      REQUIRE((switching.discontinued() ? "discontinued" : name_of(switching.severity())) == book.state);
      REQUIRE(switching.score().value_or(0) == (book.state == "normal" ? book.score() : 0));
      REQUIRE(switching.may_reduce() == (book.state == "normal" && book.score() >= 30));
      ++visits[book.state];
    }
  }
  for (const char* state : {"normal", "tightened", "reduced", "discontinued"}) CHECK(visits[state] > 200);
}

TEST_CASE("a staged plan earns its points by the stage that accepts") {
  const Plan twofold = plan_by(Standard::z1_4, 810, "1.0", Severity::normal, Sampling::twofold);
  const Plan multiple = plan_by(Standard::z1_4, 810, "1.0", Severity::normal, Sampling::multiple);
  CHECK(std::tuple(switching_points(twofold, 0, 0), switching_points(twofold, 1, 1)) == std::tuple(3, 0));
  CHECK(std::tuple(switching_points(multiple, 2, 0), switching_points(multiple, 3, 1)) == std::tuple(3, 0));
}

TEST_CASE("only Z1.4 lets the limit numbers be waived, and reduced inspection holds for its own scheme") {
  const Standard standard = GENERATE(Standard::mil_105e, Standard::z1_4);
  Switching switching;
  for (int lot = 0; lot < 10; ++lot) {
    CHECK_FALSE(switching.may_reduce_by_agreement());
    switching.add(lot_under(standard, plan_by(standard, 810, "1.0"), 2));
  }
  CHECK_FALSE(switching.may_reduce());
  switching.agree_on_reduced("QE");
  CHECK((switching.severity() == Severity::reduced) == (standard == Standard::z1_4));
  CHECK(switching.holds_for(Standard::iso_2859_1) == (standard != Standard::z1_4));
}
