#include "reports/charts.hpp"

#include <array>
#include <cmath>

#include "reports/cells.hpp"
#include "reports/plot.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

/// A workbook's histogram has room for an axis, so its bins span the readings alone.
Drawing::Data histogram_data(const MeasurementSummary& summary, const Translator& tr) {
  constexpr std::size_t most_bins = 10;
  const double low = summary.values.front();
  const double span = summary.values.back() - low;
  const std::size_t bins = span > 0 ? most_bins : 1;
  const ReadableUnit unit = readable_unit(summary.limits.unit, summary.values.back());
  Drawing::Data data{.kind = Drawing::Data::Kind::columns,
                     .x_title = tr("{} (limit: {})", unit.symbol, tr(summary.limits.limits_text())),
                     .y_title = tr("Modules"),
                     .series = {{tr("Modules"), {}, data_colour}}};
  std::vector<Drawing::Point>& points = data.series.front().points;
  for (std::size_t bin = 0; bin < bins; ++bin) {
    points.push_back({static_cast<double>(bin), 0});
    data.categories.push_back(fmt::format("{:.4g}", (low + span * (points.back().x + 0.5) / most_bins) * unit.factor));
  }
  for (const double value : summary.values)
    ++points.at(span > 0 ? std::min(bins - 1, static_cast<std::size_t>((value - low) / span * most_bins)) : 0).y;
  return data;
}

}  // namespace

Drawing histogram(const MeasurementSummary& summary, const Translator& tr) {
  constexpr int bins = 40;
  constexpr double bin_width = 2;
  constexpr double height = 15;
  const Measurement& limits = summary.limits;
  Drawing chart{bins * bin_width, height + 1, tr("Histogram of {}", measurement_title(limits.name, tr))};
  if (summary.values.empty()) return chart;
  chart.data = histogram_data(summary, tr);
  double low = std::min({summary.values.front(), limits.min.value_or(HUGE_VAL), limits.max.value_or(HUGE_VAL)});
  double high = std::max({summary.values.back(), limits.max.value_or(-HUGE_VAL), limits.min.value_or(-HUGE_VAL)});
  const double margin = std::max({(high - low) * 0.08, std::abs(high) * 1e-3, 1e-12});
  low -= margin;
  high += margin;
  const auto bin_of = [&](double value) { return (value - low) / (high - low) * bins; };

  std::array<int, bins> counts{};
  for (const double value : summary.values) ++counts.at(static_cast<std::size_t>(bin_of(value)));
  const int tallest = std::ranges::max(counts);
  chart.lines.push_back({{{0, height}, {chart.width, height}}, rule_colour});
  for (int i = 0; i < bins; ++i) {
    const double bar = std::max(2.0, (height - 1) * counts.at(i) / tallest);  // A lone outlier must show.
    if (counts.at(i) != 0)
      chart.bars.push_back(
          {.corner = {i * bin_width, height - bar}, .width = bin_width - 0.3, .height = bar, .colour = data_colour});
  }
  for (const auto& limit : {limits.min, limits.max}) {
    if (!limit) continue;
    const double x = bin_of(*limit) * bin_width;
    chart.lines.push_back({{{x, 0}, {x, chart.height}}, colour_of(Tone::bad), 0.9});
  }
  return chart;
}

Drawing operating_curve(const Plan& plan, const Risk& risk, const Translator& tr) {
  Drawing chart{246, 136, tr("Chance that a lot is accepted")};
  const double widest = std::max(risk.curve.back().quality * 100, plan.aql.value() * 1.2);
  const auto place = [&](double percent, double chance) {
    return Drawing::Point{28 + percent / widest * 208, 110 - chance * 94};
  };
  chart.labels.push_back({{0, 5}, chart.description, 0});
  for (int quarter = 0; quarter <= 4; ++quarter) {
    const Drawing::Point start = place(0, quarter / 4.0);
    chart.lines.push_back({{start, place(widest, quarter / 4.0)}, rule_colour, 0.5});
    chart.labels.push_back({{start.x - 3, start.y}, fmt::format("{} %", quarter * 25), 1});
  }
  for (int tick = 0; tick * tick_step(widest) <= widest; ++tick) {
    const double percent = tick * tick_step(widest);
    const Drawing::Point foot = place(percent, 0);
    chart.lines.push_back({{foot, place(percent, 1)}, rule_colour, 0.5});
    chart.labels.push_back({{foot.x, foot.y + 7}, fmt::format("{:.4g}", percent)});
  }
  chart.data = {
      .x_title = plan.aql.counts_defects() ? tr("Defects per hundred modules") : tr("Per cent defective in the lot"),
      .y_title = "%",
      .series = {{tr("Accepted, %"), {}, data_colour}}};
  chart.labels.push_back({{132, 129}, chart.data->x_title});

  Drawing::Line curve{{}, data_colour, 1.4};
  for (const OperatingPoint& point : risk.curve) {
    curve.points.push_back(place(point.quality * 100, point.acceptance));
    chart.data->series.front().points.push_back({point.quality * 100, point.acceptance * 100});
  }
  chart.lines.push_back(curve);
  const auto mark = [&](const char* name, double percent, Tone tone, double label_chance) {
    const Drawing::Point at = place(percent, label_chance);
    chart.lines.push_back({{place(percent, 0), place(percent, 1)}, colour_of(tone), 0.7});
    const bool crowded = percent > 0.9 * widest;
    chart.labels.push_back({.at = {at.x + (crowded ? -3 : 3), at.y},
                            .text = name,
                            .anchor = crowded ? 1.0 : 0.0,
                            .colour = colour_of(tone)});
  };
  mark("AQL", plan.aql.value(), Tone::good, 0.12);
  if (risk.limiting_quality) mark("LQ", *risk.limiting_quality * 100, Tone::bad, 0.87);
  return chart;
}

}  // namespace oledqc
