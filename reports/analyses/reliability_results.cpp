#include "reports/analyses/study_analysis.hpp"
#include "reports/plot.hpp"
#include "base/timestamp.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

std::string criteria_text(const Study& study, const Translator& tr) {
  const Endurance& own = study.product.endurance;
  std::vector<std::string> parts{tr("the module works")};
  if (own.judges_cosmetics) parts.push_back(tr("no visible defect"));
  if (!study.test().ignored.empty()) parts.push_back(tr("not counting {}", joined(study.test().ignored)));
  if (own.luminance_above)
    parts.push_back(tr("luminance above {} of the first reading", to_text(*own.luminance_above)));
  parts.push_back(own.current_within ? tr("current within ±{} of the first reading", to_text(*own.current_within))
                                     : tr("currents within their limits"));
  return joined(parts, tr("; "));
}

std::string remarks_on(const ModuleExposure& own, const Translator& tr) {
  std::vector<std::string> remarks;
  remarks.reserve(own.failures.size());
  for (const std::string& failure : own.failures) remarks.push_back(tr.sentence(failure));
  if (own.standing == ExposureStage::unfit) remarks.push_back(describe(own.first->result->defects.front(), tr));
  if (own.standing == ExposureStage::recovering) remarks.push_back(tr("until {}", local_time(own.recovered_at)));
  if (own.racked) remarks.push_back(tr("powered by a rack, which the station did not see"));
  return joined(remarks, tr("; "));
}

void add_changes(const std::string& serial, const ModuleExposure& own, Table& table,
                 std::map<std::string, std::vector<NamedBar>>& bars, const Translator& tr) {
  if (!own.retest) return;
  for (const Measurement& before : own.first->result->measurements) {
    const Measurement* after = find_reading(own.retest->result->measurements, before.name);
    if (after == nullptr || before.value <= 0 || before.name.ends_with("_sleep") || before.unit.empty()) continue;
    const double share = after->value / before.value;
    table.rows.push_back(
        {serial, measurement_title(before.name, tr), before.value_text(), after->value_text(), percent_cell(share)});
    bars[before.name].push_back({serial, share, fmt::format("{:.0f} %", 100 * share)});
  }
}

std::vector<NamedBar> limits_on(const std::string& name, const Endurance& criteria) {
  std::vector<double> shares;
  if (name == "luminance" && criteria.luminance_above) shares = {criteria.luminance_above->value};
  if (name.starts_with('i') && criteria.current_within)
    shares = {1 - criteria.current_within->value, 1 + criteria.current_within->value};
  std::vector<NamedBar> marks;
  marks.reserve(shares.size());
  for (const double share : shares) marks.push_back({to_text(Fraction{share}), share});
  return marks;
}

}  // namespace

void add_reliability_results(Analysis& analysis, const StudyRecord& record, const Translator& tr) {
  const Study& study = record.study;
  const ReliabilityTest& test = study.test();
  Table modules = table_of({tr("Module"), tr("Time exposed"), tr("Status"), tr("Remark")}, 4);
  Table changes = table_of({tr("Module"), tr("Measurement"), tr("First reading"), tr("Retest"), "%"}, 2);
  std::map<std::string, std::vector<NamedBar>> bars;
  std::vector<NamedBar> exposures;
  std::map<ExposureStage, int> count;
  for (const StudyModule& module : study.modules) {
    const ModuleExposure own = exposure_of(record, module.serial);
    ++count[own.standing];
    const Tone tone = own.standing == ExposureStage::passed   ? Tone::good
                      : own.standing == ExposureStage::failed ? Tone::bad
                                                         : Tone::caution;
    modules.rows.push_back(
        {module.serial, to_text(Seconds{own.seconds}), {tr(name_of(own.standing)), tone}, remarks_on(own, tr)});
    exposures.push_back({module.serial, own.seconds, to_text(Seconds{own.seconds})});
    add_changes(module.serial, own, changes, bars, tr);
    analysis.json["results"].push_back({{"serial", module.serial},
                                        {"standing", name_of(own.standing)},
                                        {"hours", own.seconds / 3600},
                                        {"recovered_at", own.recovered_at.empty() ? Json() : Json(own.recovered_at)},
                                        {"failures", own.failures}});
  }
  const int fit = static_cast<int>(study.modules.size()) - count[ExposureStage::unfit];
  const std::size_t outcome = count[ExposureStage::failed] > 0 ? 0 : fit > 0 && count[ExposureStage::passed] == fit ? 1 : 2;
  analysis.json["verdict"] = std::array{"fail", "pass", "open"}.at(outcome);
  analysis.add({"",
                {Banner{tr(std::array{"FAIL", "PASS", "UNDECIDED"}.at(outcome)),
                        tr("Of {} modules, {} have passed and {} have failed.", fit, count[ExposureStage::passed],
                           count[ExposureStage::failed]),
                        std::array{Tone::bad, Tone::good, Tone::caution}.at(outcome)},
                 Facts{{tr("Test"), defect_title(test.id, tr)},
                       {tr("Conditions"), test.conditions + " · " + to_text(test.duration)},
                       {tr("Recovery"), to_text(study.product.endurance.recovery)},
                       {tr("Criteria"), criteria_text(study, tr)}},
                 Paragraph{tr("The station does not measure the chamber. Keep the chamber's own log with this report."),
                           Tone::faint},
                 modules}});
  Figures figures{{tr("Time exposed"),
                   {},
                   "",
                   bar_chart(tr("Time exposed"), exposures, {{to_text(test.duration), test.duration.value}})}};
  for (const auto& [name, own] : bars) {
    const std::string title = tr("{}, against the first reading", measurement_title(name, tr));
    figures.push_back({title, {}, "", bar_chart(title, own, limits_on(name, study.product.endurance))});
  }
  analysis.add({"", {figures}});
  if (!changes.rows.empty()) analysis.add({tr("Before and after"), {changes}});
}

}  // namespace oledqc
