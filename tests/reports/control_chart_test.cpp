#include "reports/statistics/control_chart.hpp"

#include "support/catch.hpp"

using namespace oledqc;

namespace {

// NIST/SEMATECH e-Handbook of Statistical Methods, 6.3.2.2, "Individuals Control Charts".
const std::vector<double> flow_rates{49.6, 47.6, 49.9, 51.3, 47.8, 51.2, 52.6, 52.4, 53.6, 52.1};

// Montgomery's piston rings, 25 samples of 5, in micrometres from 74 mm. The results below are those in "A quick tour
// of qcc", the vignette of that R package.
std::vector<double> piston_rings() {
  std::vector<double> diameters{30,  2,  19, -8,  8,   -5,  -8,  1,  11, 4,  -12, 24,  21,  5,   2,  2,   -4, -7,
                                15,  9,  -8, 7,   15,  -11, 14,  9,  -6, -3, -15, -7,  -5,  6,   -6, 0,   5,  -15,
                                3,   -7, 15, -12, 8,   -5,  9,   5,  4,  -2, 0,   -10, 7,   -5,  -6, -2,  -6, -5,
                                -10, 4,  0,  7,   0,   -4,  -17, 2,  -2, -3, 12,  6,   -33, -6,  0,  -16, 12, 14,
                                -2,  -1, 7,  0,   -16, 5,   -2,  -4, -6, 12, -14, 5,   7,   6,   10, 18,  3,  0,
                                -16, 2,  3,  5,   -3,  0,   10,  13, 20, 3,  -12, 1,   9,   5,   -4, 4,   -1, -10,
                                6,   9,  10, -11, -10, 9,   14,  15, 8,  -7, 0,   10,  -18, -16, -5, 17,  13};
  for (double& diameter : diameters) diameter = 74 + diameter / 1000;
  return diameters;
}

std::vector<int> rules_at_end(const std::vector<double>& in_sigmas) {
  const ReadingSums standard{.count = 101, .moving_ranges = 100, .moving_range_sum = 112.8};
  return individuals_chart(standard, {{"L", in_sigmas}}).points.back().rules;
}

}  // namespace

TEST_CASE("the individuals chart is the NIST handbook's") {
  const ControlChart chart = individuals_chart(ReadingSums::of(flow_rates), {{"L", flow_rates}});
  CHECK(chart.centre == Approx(50.81));
  CHECK(chart.upper(chart.points[0]) == Approx(55.8041).margin(1e-4));
  CHECK(chart.lower(chart.points[0]) == Approx(45.8159).margin(1e-4));
}

TEST_CASE("Cp and Cpk are the NIST handbook's") {
  // 6.1.6, "What is Process Capability?": limits of 8 and 20, a mean of 16 and a sigma of 2.
  const ReadingSums sums{101, 16, 400, 100, 100 * 2 * 1.128};
  const Capability both = capability_of(sums, {8, 20});
  CHECK(both.cp.value() == Approx(1));
  CHECK(both.cpk.value() == Approx(0.6667).margin(1e-4));
  CHECK(both.ppk.value() == Approx(0.6667).margin(1e-4));
  const Capability lower = capability_of(sums, {.min = 8});
  CHECK(lower.cpk.value() == Approx(1.3333).margin(1e-4));
  CHECK_FALSE(lower.cp);
}

TEST_CASE("the X-bar and R charts and the capability are qcc's for the piston rings") {
  const std::vector<double> rings = piston_rings();
  // In two parts, as two lots would bring them.
  ReadingSums sums = ReadingSums::of({rings.begin(), rings.begin() + 40});
  sums += ReadingSums::of({rings.begin() + 40, rings.end()});
  const ControlChart means = means_chart(sums, {{"L", rings}});
  REQUIRE(means.points.size() == 25);
  CHECK(means.centre == Approx(74.00118).epsilon(0).margin(5e-6));
  CHECK(means.lower(means.points[0]) == Approx(73.98805).epsilon(0).margin(5e-6));
  CHECK(means.upper(means.points[0]) == Approx(74.0143).epsilon(0).margin(5e-5));
  const ControlChart ranges = ranges_chart(sums, {{"L", rings}});
  CHECK(ranges.centre == Approx(0.02276));
  CHECK(ranges.upper(ranges.points[0]) == Approx(0.04812533).margin(1e-6));
  CHECK(ranges.lower(ranges.points[0]) == 0);
  const Capability capability = capability_of(sums, {73.95, 74.05});
  CHECK(capability.sigma_within.value() == Approx(0.009785039));
  CHECK(capability.cp.value() == Approx(1.703).margin(5e-4));
  CHECK(capability.cpk.value() == Approx(1.663).margin(5e-4));
  CHECK(sums.deviation() == Approx(ReadingSums::of(rings).deviation()));
}

TEST_CASE("the p chart is qcc's for the orange juice cans") {
  std::vector<Yield> lots;
  for (const int failed :
       {12, 15, 8, 10, 4, 7, 16, 9, 14, 10, 5, 6, 17, 12, 22, 8, 10, 5, 13, 11, 20, 18, 24, 15, 9, 12, 7, 13, 9, 6})
    lots.push_back({std::to_string(lots.size() + 1), 50, failed});
  const ControlChart chart = p_chart(lots);
  CHECK(chart.centre == Approx(0.2313333));
  CHECK(chart.lower(chart.points[0]) == Approx(0.05242755));
  CHECK(chart.upper(chart.points[0]) == Approx(0.4102391));
  for (const ChartPoint& point : chart.points)
    CHECK(point.rules.empty() == (point.label != "15" && point.label != "23"));
}

TEST_CASE("each Western Electric rule fires on its pattern, and not just short of it") {
  CHECK(rules_at_end({-3.1}) == std::vector{1});
  CHECK(rules_at_end({2.9}).empty());
  CHECK(rules_at_end({2.1, 0, 2.1}) == std::vector{2});
  CHECK(rules_at_end({-2.1, 0, 2.1}).empty());
  CHECK(rules_at_end({2.1, 0, 0, 2.1}).empty());
  CHECK(rules_at_end({1.1, 1.1, -1, 1.1, 1.1}) == std::vector{3});
  CHECK(rules_at_end({1.1, 0.9, -1, 1.1, 1.1}).empty());
  CHECK(rules_at_end(std::vector(8, -0.1)) == std::vector{4});
  CHECK(rules_at_end(std::vector(7, -0.1)).empty());
}

TEST_CASE("too few readings, or readings without spread, give a message and no figure") {
  const ReadingSums flat = ReadingSums::of(std::vector(100, 0.1));
  CHECK_THAT(capability_of(flat, {0, 1}).lack.english(), has("no spread"));
  CHECK_FALSE(capability_of(flat, {0, 1}).cpk);
  CHECK_THAT(means_chart(flat, {}).lack.english(), has("no spread"));
  CHECK_THAT(individuals_chart(flat, {}).lack.english(), has("no spread"));
  CHECK_THAT(capability_of(ReadingSums::of(flow_rates), {0, 99}).lack.english(), has("too few"));
  CHECK_THAT(ranges_chart({}, {}).lack.english(), has("too few"));
  CHECK_THAT(p_chart({}).lack.english(), has("too few"));
  CHECK_THAT(p_chart(std::vector(9, Yield{"L", 80, 0})).lack.english(), has("same verdict"));
}
