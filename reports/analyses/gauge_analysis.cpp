#include "reports/analyses/gauge_analysis.hpp"

#include <cmath>

#include "reports/plot.hpp"

namespace oledqc {
namespace {

// These are the customary bounds on gauge R&R, in per cent.
constexpr double fit_percent = 10;
constexpr double unfit_percent = 30;

Banner verdict_on(const GaugeStudy& study, std::optional<double> tolerance, const Translator& tr) {
  const double percent = study.percent_of_study();
  std::string text = tr("GRR is {} % of the study's variation, with {} distinct categories.",
                        fmt::format("{:.1f}", percent), study.distinct_categories());
  if (tolerance)
    text += " " + tr("It takes {} % of the tolerance.", fmt::format("{:.1f}", study.percent_of(*tolerance)));
  const Cell grade = gauge_grade(percent, tolerance ? study.percent_of(*tolerance) : 0, tr);
  return {grade.text, text, grade.tone};
}

/// Plots each operator's readings of each part, or how far they lie from the part's mean.
Figure readings_figure(const std::string& title, const GaugeData& data, bool from_mean, const Translator& tr) {
  std::vector<std::string> parts;
  std::map<std::string, std::pair<double, int>> sums;
  for (const GaugeReading& reading : data.readings) {
    auto& [sum, count] = sums[reading.part];
    if (count++ == 0) parts.push_back(reading.part);
    sum += reading.value;
  }
  std::ranges::sort(parts, {}, [](const std::string& part) { return std::pair(part.size(), part); });
  std::map<std::string, double> place;
  for (const std::string& part : parts) place.emplace(part, place.size());
  std::map<std::string, Plot::Points> by_operator;
  for (const GaugeReading& reading : data.readings) {
    const auto& [sum, count] = sums[reading.part];
    by_operator[reading.by].push_back({place[reading.part], reading.value - (from_mean ? sum / count : 0)});
  }
  Plot plot(title, data.unit, tr("Module"));
  plot.name_x(parts);
  std::size_t index = 0;
  for (auto& [by, points] : by_operator) {
    const double aside = 0.5 * ((static_cast<double>(index) + 0.5) / static_cast<double>(by_operator.size()) - 0.5);
    for (Drawing::Point& point : points) point.x += aside;
    plot.dots(points, series_colour(index));
    plot.name_at_right(std::ranges::max(points, {}, &Drawing::Point::x).y, by, series_colour(index));
    ++index;
  }
  return {.title = title, .drawing = plot.drawing()};
}

}  // namespace

Cell gauge_grade(double percent_of_study, double percent_of_tolerance, const Translator& tr) {
  const double worst = std::max(percent_of_study, percent_of_tolerance);
  if (worst > unfit_percent) return {tr("NOT FIT"), Tone::bad};
  return worst < fit_percent ? Cell(tr("FIT"), Tone::good) : Cell(tr("MARGINAL"), Tone::caution);
}

Json add_gauge_section(Analysis& analysis, const GaugeData& data, const Translator& tr) {
  const SumsOfSquares sums = sums_of_squares(data.readings);
  const GaugeStudy study = study_of(sums);
  const double total = study.gauge() + study.part;
  const std::vector<std::tuple<const char*, const char*, double>> sources{
      {"repeatability", "Repeatability", study.repeatability},
      {"reproducibility", "Reproducibility", study.reproducibility()},
      {"grr", "Gauge R&R", study.gauge()},
      {"part", "Parts", study.part},
      {"total", "Total", total}};
  Json variances{{"operator", study.by}, {"interaction", study.interaction}};
  Table table = table_of({"", tr("Variance"), "σ", tr("% of variance"), tr("% of variation")});
  std::vector<NamedBar> bars;
  for (const auto& [key, title, variance] : sources) {
    variances[key] = variance;
    const double share = std::sqrt(variance / total);
    table.rows.push_back({tr(title), fmt::format("{:.4g}", variance), format_value(std::sqrt(variance), data.unit),
                          percent_cell(variance / total), percent_cell(share)});
    bars.push_back({tr(title), 100 * share, fmt::format("{:.1f} %", 100 * share)});
  }
  bars.pop_back();
  const std::string p = fmt::format("{:.3f}", study.interaction_p);
  const std::string interaction = study.pooled ? tr("The interaction has p = {}, and is pooled.", p)
                                               : tr("The interaction has p = {}, and is part of reproducibility.", p);
  Section section{
      data.title,
      {verdict_on(study, data.tolerance, tr), table,
       Paragraph{
           sums.operators == 1
               ? tr("{} parts and {} trials. With one operator there is no reproducibility.", sums.parts, sums.trials)
               : tr("{} parts, {} operators and {} trials.", sums.parts, sums.operators, sums.trials) + " " +
                     interaction,
           Tone::faint}}};
  std::vector<Message> warnings;
  if (sums.parts < 10 || sums.parts * sums.operators * (sums.trials - 1) < 30) {
    warnings.push_back(Message("gauge_study_small"));
    section.blocks.emplace_back(Paragraph{remark(warnings[0], tr), Tone::caution});
  }
  section.blocks.emplace_back(
      Figures{readings_figure(tr("Readings by operator"), data, false, tr),
              readings_figure(tr("Departure from each part's mean"), data, true, tr),
              {.title = tr("% of variation"),
               .drawing = bar_chart(tr("% of variation"), bars, {{"10", fit_percent}, {"30", unfit_percent}})}});
  analysis.add(section);
  Json figures{{"variance", variances},
               {"percent_grr", study.percent_of_study()},
               {"ndc", study.distinct_categories()},
               {"percent_tolerance", data.tolerance ? Json(study.percent_of(*data.tolerance)) : Json()},
               {"interaction_p", study.interaction_p},
               {"interaction_pooled", study.pooled},
               {"parts", sums.parts},
               {"operators", sums.operators},
               {"trials", sums.trials}};
  put_messages(figures, "warnings", warnings);
  return figures;
}

}  // namespace oledqc
