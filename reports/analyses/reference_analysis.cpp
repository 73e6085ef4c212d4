#include "reports/analyses/reference_analysis.hpp"

#include "base/stored_message.hpp"
#include "base/timestamp.hpp"
#include "reports/plot.hpp"
#include "reports/sections.hpp"
#include "spec/measurements.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

/// Plots the good module's readings on one bench, relative to the first of them.
Figure stability_figure(const std::string& title, const std::vector<Run>& runs, const Translator& tr) {
  constexpr std::size_t most_runs = 100;
  const std::string light = measurands::camera_level().name;
  Plot plot(title, "%");
  std::vector<std::string> days;
  std::map<std::string, Plot::Points> series;
  for (std::size_t i = runs.size() - std::min(runs.size(), most_runs); i < runs.size(); ++i) {
    for (const Measurand& measurand : all_measurands()) {
      const bool is_light = measurand.name == light;
      if (!is_light && measurand.kind != MeasurementKind::operating_current) continue;
      const auto list = is_light ? &RunResult::conditions : &RunResult::measurements;
      const Measurement* first = find_reading(*runs.front().result.*list, measurand.name);
      const Measurement* reading = find_reading(*runs[i].result.*list, measurand.name);
      if (first != nullptr && reading != nullptr && first->value > 0)
        series[is_light ? tr("light") : folded(measurand.name)].push_back(
            {static_cast<double>(days.size()), reading->value / first->value});
    }
    days.push_back(local_time(runs[i].start.started.at).substr(0, 10));
  }
  plot.name_x(days);
  for (const double share : {0.9, 1.1}) plot.level(share, "", rule_colour);
  std::size_t index = 0;
  for (const auto& [name, points] : series) {
    const Colour colour = series_colour(index++);
    plot.line(points, colour);
    plot.dots(points, colour);
    plot.name_at_right(points.back().y, name, colour);
  }
  return {.title = title, .lines = {tr("The good module, against its first readings.")}, .drawing = plot.drawing()};
}

void add_pairs(Analysis& analysis, const ReferenceStanding& standing, const Translator& tr) {
  Table table = table_of({tr("Product"), tr("Good module"), tr("Bad module"), tr("Its defect")}, 4);
  Figures figures;
  analysis.json["pairs"] = Json::array();
  for (const StudyRecord& pair : standing.pairs) {
    const std::string& product = pair.study.product.id;
    const StudyModule& good = pair.study.modules.at(0);
    const StudyModule& bad = pair.study.modules.at(1);
    table.rows.push_back({product, good.serial, bad.serial, defect_title(bad.known, tr)});
    analysis.json["pairs"].push_back({{"product", product},
                                      {"good", good.serial},
                                      {"bad", bad.serial},
                                      {"defect", bad.known},
                                      {"awaits_bad", standing.awaiting_bad.contains(product)}});
    std::map<std::string, std::vector<Run>> by_bench;
    for (const Run& run : pair.runs_of(good.serial)) by_bench[run.start.bench].push_back(run);
    for (const auto& [bench, runs] : by_bench) figures.push_back(stability_figure(bench + " · " + product, runs, tr));
  }
  if (table.rows.empty()) {
    analysis.add({"", {Paragraph{tr("No product has reference modules yet."), Tone::caution}}});
  } else {
    analysis.add({tr("Reference modules"), {table, figures}});
  }
}

void add_unverified_periods(Analysis& analysis, const ReferenceStanding& standing, const Translator& tr) {
  Table table = table_of({tr("Bench"), tr("Last good check"), tr("Since then"), tr("Lots, with modules tested")}, 4);
  analysis.json["unproven"] = Json::array();
  for (const UnverifiedPeriod& period : standing.unverified_periods) {
    std::vector<std::string> names;
    Json lots = Json::array();
    for (const auto& [lot, modules] : period.lots) {
      names.push_back(fmt::format("{} ({})", lot, modules));
      lots.push_back({{"lot", lot}, {"modules", modules}});
    }
    table.rows.push_back({period.bench, period.from.empty() ? "–" : local_time(period.from),
                          period.problem.empty() ? Cell(tr("no check yet")) : Cell(tr("a check failed"), Tone::bad),
                          names.empty() ? "–" : joined(names)});
    Json entry{{"bench", period.bench},
               {"from", period.from.empty() ? Json() : Json(period.from)},
               {"to", period.to.empty() ? Json() : Json(period.to)}};
    put_message(entry, "problem", period.problem);
    entry["lots"] = lots;
    analysis.json["unproven"].push_back(entry);
  }
  if (!table.rows.empty()) analysis.add({tr("Lots tested since a good check"), {table}});
}

}  // namespace

Analysis reference_analysis(const ReferenceStanding& standing, const Translator& tr) {
  Analysis analysis = start_analysis(tr("Proof of the bench"), tr("Reference checks"), standing.simulated, tr);
  analysis.json["locks"] = Json::object();
  for (const auto& [product, reason] : standing.locks) {
    // A product's id is data, so it must not share an object with the key "messages".
    analysis.json["locks"][product] = reason.english();
    if (!reason.empty()) analysis.json["messages"]["locks"][product] = coded_form(reason);
    analysis.add({"",
                  {Banner{product, reason.empty() ? tr("The bench is free.") : remark(reason, tr),
                          reason.empty() ? Tone::good : Tone::bad}}});
  }
  add_unverified_periods(analysis, standing, tr);
  add_pairs(analysis, standing, tr);
  analysis.json["removals"] = json_of(standing.removals);
  if (!standing.removals.empty()) analysis.add(audit_section(standing.removals, tr));
  Table table = table_of({tr("When"), tr("Bench"), tr("Product"), tr("By"), tr("Result")}, 5);
  analysis.json["checks"] = Json::array();
  for (const ReferenceCheck& check : standing.checks) {
    table.rows.push_back({local_time(check.signature.at), check.bench, check.product, check.signature.by,
                          check.passed ? Cell(tr("pass"), Tone::good) : Cell(in_words(check.problem, tr), Tone::bad)});
    Json entry{{"at", check.signature.at},
               {"by", check.signature.by},
               {"bench", check.bench},
               {"product", check.product},
               {"passed", check.passed}};
    put_message(entry, "problem", check.problem);
    analysis.json["checks"].push_back(entry);
  }
  if (!table.rows.empty()) analysis.add({tr("The latest checks"), {table}});
  return analysis;
}

}  // namespace oledqc
