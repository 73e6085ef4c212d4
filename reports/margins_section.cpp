#include "reports/charts.hpp"
#include "reports/sections.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

/// The camera's noise moves a margin by more than one point, so decimals would say nothing.
std::string whole_percent(double margin) { return fmt::format("{:.0f} %", margin); }

Table margin_summary_table(const LotReport& report, const Translator& tr) {
  Table table{{{tr("Quantity")},
               {"n", true},
               {tr("Lowest"), true},
               {tr("Mean"), true},
               {tr("Near misses"), true},
               {tr("Spread")}}};
  for (const MeasurementSummary& summary : report.margins) {
    const auto misses = std::ranges::count(report.near_misses, summary.limits.name,
                                           [](const NearMiss& miss) { return miss.margin.name; });
    table.rows.push_back({measurement_title(summary.limits.name, tr),
                          summary.values.size(),
                          whole_percent(summary.values.front()),
                          whole_percent(summary.mean()),
                          {misses, misses == 0 ? Tone::plain : Tone::caution},
                          histogram(summary, tr)});
  }
  return table;
}

Table near_miss_table(const LotReport& report, const Translator& tr) {
  // A screening may have thousands, and a spreadsheet's sheet of runs has them all.
  constexpr std::size_t most_listed = 40;
  Table table{{{tr("Serial")}, {tr("Run"), true}, {tr("Near miss")}, {tr("Margin"), true}}};
  for (const NearMiss& miss : report.near_misses) {
    if (table.rows.size() == most_listed) {
      table.rows.push_back({tr("and {} more", report.near_misses.size() - most_listed), "", "", ""});
      break;
    }
    table.rows.push_back({miss.serial,
                          miss.run,
                          measurement_title(miss.margin.name, tr),
                          {whole_percent(miss.margin.value), Tone::caution}});
  }
  return table;
}

}  // namespace

Section margins_section(const LotReport& report, const Translator& tr) {
  if (report.margins.empty()) return {};
  Section section{tr("Margins of the pattern check"),
                  {margin_summary_table(report, tr),
                   Paragraph{tr("A margin is 100 % for a perfect panel, and 0 at the limit. Under a third it is a near "
                                "miss, which is no defect. Modules with a major defect are left out."),
                             Tone::faint}}};
  if (!report.near_misses.empty()) section.blocks.emplace_back(near_miss_table(report, tr));
  return section;
}

}  // namespace oledqc
