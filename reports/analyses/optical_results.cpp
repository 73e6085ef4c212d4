#include <cmath>

#include "reports/analyses/study_analysis.hpp"
#include "reports/plot.hpp"
#include "reports/statistics/fading.hpp"
#include "spec/measurements.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

/// A half-life that is this many times the measured hours is only a guess.
constexpr double far_reach = 10;

/// Rounds to two significant figures, since an extrapolation is no more exact.
std::string rough_hours(double hours) {
  if (hours >= 1e7) return "> 10000000 h";
  const double step = std::pow(10.0, std::max(0.0, std::floor(std::log10(hours)) - 1));
  return fmt::format("{:.0f} h", std::round(hours / step) * step);
}

Figure fading_figure(const std::string& serial, const std::vector<AgedReading>& readings, const Fading& fading,
                     const Translator& tr) {
  Plot plot(serial, "cd/m2", tr("Hours"));
  Plot::Points points;
  for (const AgedReading& reading : readings) points.push_back({reading.hours, reading.luminance});
  if (fading.lack.empty()) {
    Plot::Points curve;
    const double end = std::clamp(fading.half_life, readings.back().hours, 2 * readings.back().hours);
    for (int step = 0; step <= 60; ++step) curve.push_back({end * step / 60, fading.luminance_at(end * step / 60)});
    plot.line(curve, series_colour(1), 1);
    if (end >= fading.half_life) plot.level(fading.initial / 2, "50 %", colour_of(Tone::bad));
  }
  plot.dots(points, data_colour);
  return {.title = serial, .drawing = plot.drawing()};
}

/// Returns the reason to doubt the fit, or an empty message if there is none.
Message doubt_about(const Fading& fading, double hours, const std::vector<Run>& runs) {
  if (!runs.empty() && std::ranges::count(runs.back().result->not_measured, measurands::luminance().name) != 0)
    return Message("last_test_gave_no_luminance");
  if (!fading.lack.empty()) return fading.lack;
  return fading.half_life > far_reach * hours ? Message("half_life_far_beyond_readings") : Message();
}

}  // namespace

void add_lifetime_results(Analysis& analysis, const StudyRecord& record, const Translator& tr) {
  Table rated = table_of({tr("The datasheet, from"), tr("To half brightness")});
  analysis.json["datasheet"] = Json::array();
  for (const RatedLife& life : record.study.product.endurance.lifetimes) {
    rated.rows.push_back({to_text(life.from), "≥ " + to_text(life.to_half)});
    analysis.json["datasheet"].push_back({{"from", life.from.value}, {"hours", life.to_half.value / 3600}});
  }
  Table table =
      table_of({tr("Module"), tr("First reading"), tr("Time exposed"), tr("To half brightness"), tr("95 % interval")});
  std::vector<Block> doubts;
  Figures figures;
  for (const StudyModule& module : record.study.modules) {
    const std::vector<Run> runs = record.runs_of(module.serial);
    std::vector<AgedReading> readings;
    for (const Run& run : runs) {
      if (const Measurement* luminance = find_reading(run.result->measurements, measurands::luminance().name))
        readings.push_back({run.start.exposure_seconds.value_or(0) / 3600, luminance->value});
    }
    const Fading fading = fit_fading(readings);
    const bool fits = fading.lack.empty();
    const Seconds exposure{exposure_of(record, module.serial).seconds};
    table.rows.push_back({module.serial, readings.empty() ? "–" : to_text(Luminance{readings.front().luminance}),
                          to_text(exposure), fits ? rough_hours(fading.half_life) : "–",
                          fits ? rough_hours(fading.at_least) + " – " + rough_hours(fading.at_most) : "–"});
    Json entry{{"serial", module.serial}, {"hours", exposure.value / 3600}, {"half_life_hours", nullptr}};
    if (fits) {
      entry.update({{"half_life_hours", fading.half_life},
                    {"interval_hours", {fading.at_least, fading.at_most}},
                    {"initial", fading.initial},
                    {"shape", fading.shape}});
    }
    if (const Message doubt = doubt_about(fading, exposure.value / 3600, runs); !doubt.empty()) {
      put_message(entry, "message", doubt);
      doubts.emplace_back(Paragraph{module.serial + tr(": ") + tr(doubt), Tone::caution});
    }
    analysis.json["results"].push_back(entry);
    if (readings.size() > 1) figures.push_back(fading_figure(module.serial, readings, fading, tr));
  }
  analysis.add({tr("Luminance under a 50 % checkerboard"), {table, rated}});
  analysis.add({"", doubts});
  analysis.add({"", {figures}});
}

void add_contrast_results(Analysis& analysis, const StudyRecord& record, const Translator& tr) {
  const Endurance& rated = record.study.product.endurance;
  Table table = table_of({tr("Module"), tr("All on"), tr("All off"), tr("Contrast"), tr("Result")});
  std::vector<NamedBar> bars;
  analysis.json["results"] = Json::array();
  for (const Run& run : record.runs) {
    const Measurement* contrast =
        run.counts() ? find_reading(run.result->measurements, measurands::contrast().name) : nullptr;
    if (contrast == nullptr) continue;
    const Luminance lit{find_reading(run.result->measurements, measurands::luminance().name)->value};
    const bool is_bound = contrast->over_range;
    const std::string text = fmt::format("{}{:.0f} : 1", is_bound ? "≥ " : "", std::floor(contrast->value));
    const bool meets = Number{contrast->value} >= rated.least_contrast;
    const char* verdict = !rated.least_contrast ? "no limit" : meets ? "pass" : is_bound ? "not proven" : "fail";
    table.rows.push_back({run.start.serial,
                          to_text(lit),
                          (is_bound ? "≤ " : "") + to_text(Luminance{lit.value / contrast->value}),
                          text,
                          {tr(verdict), meets ? Tone::plain : Tone::bad}});
    bars.push_back({run.start.serial, contrast->value, text});
    analysis.json["results"].push_back(
        {{"serial", run.start.serial}, {"contrast", contrast->value}, {"lower_bound", is_bound}, {"verdict", verdict}});
  }
  std::vector<NamedBar> marks;
  Facts facts;
  for (const auto& [title, figure] :
       {std::pair("Datasheet, at least", rated.least_contrast), {"Datasheet, typical", rated.typical_contrast}}) {
    if (!figure) continue;
    marks.push_back({fmt::format("{:.0f}", figure->value), figure->value});
    facts.emplace_back(tr(title), marks.back().name + " : 1");
  }
  analysis.add(
      {"",
       {facts, table,
        Paragraph{tr("With ≥, the dark panel is below what the instrument can measure, and the truth is higher."),
                  Tone::faint},
        Figures{{.title = tr("Contrast"), .drawing = bar_chart(tr("Contrast"), bars, marks)}}}});
}

}  // namespace oledqc
