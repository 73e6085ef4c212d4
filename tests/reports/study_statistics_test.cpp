#include <random>

#include "reports/statistics/agreement.hpp"
#include "reports/statistics/alarms.hpp"
#include "reports/statistics/fading.hpp"
#include "support/catch.hpp"

using namespace oledqc;

namespace {

std::vector<AgedReading> faded(double half_life, double noise, unsigned seed) {
  std::mt19937 random(seed);
  std::normal_distribution<double> error(1, noise);
  std::vector<AgedReading> readings;
  for (int day = 0; day <= 40; ++day)
    readings.push_back(
        {24.0 * day,
         Fading{.initial = 120, .shape = 0.7, .half_life = half_life}.luminance_at(24.0 * day) * error(random)});
  return readings;
}

Run run_with(int number, double icc, std::vector<Defect> defects = {}) {
  const Verdict verdict = defects.empty() ? Verdict::pass : Verdict::fail;
  return {.start = {.serial = std::to_string(number)},
          .result = RunResult{.verdict = verdict,
                              .defects = std::move(defects),
                              .measurements = {{.name = "icc", .value = icc, .unit = "A", .max = 0.015}}}};
}

const Glass glass{128, 64};

}  // namespace

TEST_CASE("kappa and the rates come from the two-by-two table") {
  std::vector<Appraisal> calls;
  for (const auto& [count, call] : {std::pair(20, Appraisal{"a", true, true}),
                                    {5, {"a", true, false}},
                                    {10, {"b", false, true}},
                                    {15, {"c", false, false}}})
    calls.insert(calls.end(), count, call);
  const Agreement agreement = agreement_of(calls);
  CHECK(agreement.kappa.value() == Approx((0.7 - 0.5) / (1 - 0.5)));
  CHECK(agreement.miss_rate == 0.4);
  CHECK(agreement.false_alarm_rate == 0.2);
  CHECK(agreement.parts_called_alike == 2);

  calls = std::vector(10, Appraisal{"bad", false, false});
  CHECK_FALSE(agreement_of(calls).kappa);
  calls.push_back({"good", true, true});
  CHECK(agreement_of(calls).miss_rate_at_most.value() == Approx(0.95));
  for (int i = 0; i < 10; ++i) calls.at(i).part = std::to_string(i);
  CHECK(agreement_of(calls).miss_rate_at_most.value() == Approx(1 - std::pow(0.05, 0.1)));
}

TEST_CASE("the half life's interval holds the truth about 19 times in 20") {
  CHECK(fit_fading(faded(9000, 1e-9, 0)).half_life == Approx(9000));
  int held = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    const Fading fading = fit_fading(faded(9000, 0.005, seed));
    REQUIRE(fading.at_most < 2 * fading.at_least);
    held += fading.at_least < 9000 && fading.at_most > 9000 ? 1 : 0;
  }
  CHECK(held >= 182);
  CHECK(held < 199);
}

TEST_CASE("readings that show no fading give no lifetime") {
  CHECK_THAT(fit_fading(faded(1e30, 0.005, 1)).lack.english(), has("no fading"));
  CHECK_THAT(fit_fading(faded(1e300, 1e-30, 1)).lack.english(), has("no fading"));
  CHECK_THAT(fit_fading({{0, 100}, {24, 99}, {48, 98}}).lack.english(), has("too few"));
}

TEST_CASE("a steady process raises no alarm, and a drift of any pace raises one before a module fails") {
  const double rise = GENERATE(0.0, 2e-5, 2e-4, 5e-3);
  std::mt19937 random(1);
  std::normal_distribution<double> spread(1, 0.04);
  std::vector<Run> runs;
  bool alarmed = false;
  const int step = rise == 2e-5 ? 100 : 1;
  for (int number = 0; !alarmed && (rise > 0 || number < 1000); ++number) {
    runs.push_back(run_with(number, 0.009 * (1 + rise * number) * spread(random)));
    REQUIRE(runs.back().result->measurements[0].within_limits());
    if (runs.size() > alarm_memory) runs.erase(runs.begin());
    alarmed = number % step == 0 && !alarms_in(runs, glass).empty();
  }
  CHECK(alarmed == (rise > 0));
}

TEST_CASE("only the same defect at the same place on three modules is the bench's") {
  const auto alarms_after = [](const std::vector<std::pair<int, Defect>>& found) {
    std::vector<Run> runs;
    runs.reserve(found.size());
    for (const auto& [number, defect] : found) runs.push_back(run_with(number, 0.009, {defect}));
    return alarms_in(runs, glass).size();
  };
  const auto pixel = [](int column) { return Defect{.code = codes::darker_pixel, .row = 10, .column = column}; };
  CHECK(alarms_after({{1, pixel(40)}, {2, pixel(41)}, {3, pixel(39)}}) == 1);
  CHECK(alarms_after({{1, pixel(40)}, {2, pixel(60)}, {3, pixel(40)}}) == 0);
  CHECK(alarms_after({{1, pixel(40)}, {1, pixel(40)}, {1, pixel(40)}}) == 0);
  CHECK(alarms_after({{1, {codes::no_display}}, {2, {codes::no_display}}, {3, {codes::no_display}}}) == 1);
  CHECK(alarms_after({{1, {codes::current}}, {2, {codes::current}}, {3, {codes::current}}}) == 0);
}
