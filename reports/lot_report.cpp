#include "reports/lot_report.hpp"

#include <numeric>

#include "base/timestamp.hpp"
#include "spec/measurements.hpp"
#include "spec/process.hpp"

namespace oledqc {
namespace {

void add_reading(std::vector<MeasurementSummary>& summaries, const Measurement& reading) {
  // A limit can depend on the supply, so one name may have two rows.
  auto summary = std::ranges::find_if(summaries, [&](const MeasurementSummary& known) {
    return known.limits.name == reading.name && known.limits.min == reading.min && known.limits.max == reading.max;
  });
  if (summary == summaries.end()) summary = summaries.insert(summary, {.limits = reading});
  if (!reading.within_limits()) ++summary->outside;
  if (reading.over_range) {
    ++summary->over_range;
  } else {
    summary->values.push_back(reading.value);
  }
}

void count_kinds(std::vector<DefectKind>& kinds, const Lot& lot, const std::vector<Defect>& of_one_module) {
  std::set<std::pair<std::string, DefectClass>> different;
  for (const Defect& defect : of_one_module) different.emplace(defect.code, lot.class_of(defect));
  for (const auto& found : different) {
    auto kind = std::ranges::find(kinds, found,
                                  [](const DefectKind& known) { return std::pair(known.code, known.defect_class); });
    if (kind == kinds.end()) kind = kinds.insert(kind, {found.first, found.second});
    ++kind->modules;
  }
}

void summarise_readings(LotReport& report) {
  std::vector<const TestedModule*> decided_by(report.runs.size());
  for (const TestedModule& module : report.standing.modules) {
    if (module.deciding_run) decided_by[*module.deciding_run] = &module;
  }
  std::set<std::string> quantities;
  auto next = decided_by.begin();
  report.visit_readings([&](const Run& run) {
    const TestedModule* module = *next++;
    if (!run.result) return;
    const RunResult& result = *run.result;
    for (const auto* readings : {&result.measurements, &result.conditions, &result.margins}) {
      for (const Measurement& reading : *readings) {
        if (quantities.insert(reading.name).second) report.first_readings.push_back(reading);
      }
    }
    if (module == nullptr) return;
    for (const Measurement& margin : process_margins(result)) {
      add_reading(report.margins, margin);
      if (is_near_miss(margin)) report.near_misses.push_back({module->serial, run.id, margin});
    }
    for (const Measurement& reading : result.measurements) add_reading(report.measurements, reading);
    for (const Measurement& reading : result.conditions) add_reading(report.conditions, reading);
    for (const std::string& check : result.not_measured) ++report.not_measured[check];
  });
  for (auto* summaries : {&report.measurements, &report.conditions, &report.margins}) {
    for (MeasurementSummary& summary : *summaries) std::ranges::sort(summary.values);
  }
}

}  // namespace

double MeasurementSummary::mean() const {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

LotReport make_lot_report(Lot lot, std::vector<Run> runs, LotTally standing, RunReader reader) {
  LotReport report{.lot = std::move(lot),
                   .runs = std::move(runs),
                   .standing = std::move(standing),
                   .reader = std::move(reader),
                   .written_at = utc_now()};
  report.product = report.lot.product();
  summarise_readings(report);
  for (const TestedModule& module : report.standing.modules) {
    if (!module.deciding_run) continue;
    if (!module.passed_on_retest())
      count_kinds(report.defects_by_kind, report.lot, sure_defects_of(module, report.runs));
    if (module.is_good() && !module.failed_earlier.empty()) report.failed_earlier.push_back(module.serial);
  }
  std::ranges::stable_sort(report.near_misses, {}, [](const NearMiss& miss) { return miss.margin.value; });
  std::ranges::stable_sort(report.defects_by_kind, std::greater{}, &DefectKind::modules);
  for (const ClassPlan& class_plan : report.lot.plans) {
    if (!class_plan.plan.inspect_all && class_plan.defect_class != DefectClass::critical)
      report.risks.emplace(class_plan.defect_class, risk_of(class_plan.plan, report.lot.size));
  }
  return report;
}

}  // namespace oledqc
