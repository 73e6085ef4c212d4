#include "reports/charts.hpp"
#include "reports/sections.hpp"
#include "spec/measurements.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

/// Says where each limit of the table comes from, as far as the lot's profile tells.
Facts limit_origins(const LotReport& report, const Translator& tr) {
  Facts origins;
  std::set<std::string> listed;
  for (const auto& [supply, spec] : report.product.supplies) {
    for (const Measurand& measurand : judged_measurands(report.product, supply)) {
      const Measurement limits = measurand.reading_in(measurand.unit, 0, report.product, supply);
      const auto is_shown = [&](const MeasurementSummary& summary) {
        return summary.limits.name == limits.name && summary.limits.min == limits.min &&
               summary.limits.max == limits.max;
      };
      if (!limits.basis || std::ranges::none_of(report.measurements, is_shown)) continue;
      const std::string title = measurement_title(limits.name, tr);
      const std::string origin =
          tr(limits.limits_text()) + tr(": ") + report.product.provenance_of(measurand.limits_key(supply))->text;
      if (listed.insert(title + origin).second) origins.emplace_back(title, origin);
    }
  }
  return origins;
}

}  // namespace

Section readings_section(const LotReport& report, const Translator& tr) {
  Table table{{{tr("Quantity")},
               {tr("Limit"), true},
               {"n", true},
               {tr("Lowest"), true},
               {tr("Mean"), true},
               {tr("Highest"), true},
               {tr("Outside"), true},
               {tr("Spread")}}};
  for (const MeasurementSummary& summary : report.measurements) {
    const auto shown = [&](double value) { return quantity_cell(value, summary.limits.unit); };
    const bool any = !summary.values.empty();
    Cell highest = any ? shown(summary.values.back()) : "";
    if (summary.over_range != 0) highest = tr("over range");
    table.rows.push_back({measurement_title(summary.limits.name, tr),
                          tr(summary.limits.limits_text()),
                          summary.values.size() + summary.over_range,
                          any ? shown(summary.values.front()) : "",
                          any ? shown(summary.mean()) : "",
                          highest,
                          {summary.outside, summary.outside == 0 ? Tone::plain : Tone::bad},
                          histogram(summary, tr)});
  }
  Section section{tr("Measurements"), {Paragraph{tr("There are no readings.")}}};
  if (!table.rows.empty()) {
    section.blocks = {table, Paragraph{tr("A red line in a chart is a limit. Where the datasheet gives none, a reading "
                                          "is recorded and not judged."),
                                       Tone::faint}};
  }
  for (const auto& [check, modules] : report.not_measured) {
    section.blocks.emplace_back(Paragraph{tr("{}: not measured on {} of the modules. The verdicts do not cover it.",
                                             measurement_title(check, tr), modules),
                                          Tone::caution});
  }
  return section;
}

Section measurements_section(const LotReport& report, const Translator& tr) {
  Section section = readings_section(report, tr);
  if (const Facts origins = limit_origins(report, tr); !origins.empty()) section.blocks.emplace_back(origins);
  return section;
}

}  // namespace oledqc
