#include "base/timestamp.hpp"
#include "reports/analyses/study_analysis.hpp"
#include "reports/plot.hpp"
#include "spec/measurements.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

std::string titles_of_codes(std::vector<std::string> codes, const Translator& tr) {
  for (std::string& code : codes) code = defect_title(code, tr);
  return joined(codes, tr(", "));
}

std::string criteria_text(const Study& study, const Translator& tr) {
  const Endurance& criteria = study.product.endurance;
  std::vector<std::string> parts{tr("the module works")};
  if (criteria.judges_cosmetics) parts.push_back(tr("no visible defect"));
  if (!study.test().ignored.empty()) parts.push_back(tr("not counting {}", titles_of_codes(study.test().ignored, tr)));
  if (criteria.luminance_above)
    parts.push_back(tr("luminance above {} of the first reading", to_text(*criteria.luminance_above)));
  parts.push_back(criteria.current_within
                      ? tr("current within ±{} of the first reading", to_text(*criteria.current_within))
                      : tr("currents within their limits"));
  return joined(parts, tr("; "));
}

std::string remarks_on(const StudyRecord& record, const std::string& serial, const Translator& tr) {
  const ModuleExposure exposure = exposure_of(record, serial);
  std::vector<std::string> remarks;
  remarks.reserve(exposure.failures.size());
  for (const Message& failure : exposure.failures) remarks.push_back(in_words(failure, tr));
  if (lacks_power(record, serial)) remarks.push_back(tr(Message("not_driven")));
  for (const Defect& defect : exposure.retest ? exposure.retest->result->defects : std::vector<Defect>()) {
    if (!counts_after(record.study, defect))
      remarks.push_back(tr("found, but outside the criteria: {}", defect_title(defect.code, tr)));
  }
  if (exposure.stage == ExposureStage::unfit) remarks.push_back(describe(exposure.first->result->defects.front(), tr));
  if (exposure.stage == ExposureStage::recovering) remarks.push_back(tr("until {}", local_time(exposure.recovered_at)));
  if (exposure.racked) remarks.push_back(tr("powered by a rack, which the station did not see"));
  return joined(remarks, tr("; "));
}

void add_changes(const std::string& serial, const ModuleExposure& exposure, Table& table,
                 std::map<std::string, std::vector<NamedBar>>& bars, const Translator& tr) {
  if (!exposure.retest) return;
  for (const Measurement& before : exposure.first->result->measurements) {
    const bool is_compared = is_lit_current(before.name) || is_of_kind(before.name, MeasurementKind::luminance);
    const Measurement* after = find_reading(exposure.retest->result->measurements, before.name);
    if (after == nullptr || before.value <= 0 || !is_compared) continue;
    const double share = after->value / before.value;
    table.rows.push_back({serial, measurement_title(before.name, tr), tr(before.value_text()), tr(after->value_text()),
                          percent_cell(share)});
    bars[before.name].push_back({serial, share, fmt::format("{:.0f} %", 100 * share)});
  }
}

std::vector<NamedBar> limits_on(const std::string& name, const Endurance& criteria) {
  std::vector<double> shares;
  if (is_of_kind(name, MeasurementKind::luminance) && criteria.luminance_above)
    shares = {criteria.luminance_above->value};
  if (is_lit_current(name) && criteria.current_within)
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
    const ModuleExposure exposure = exposure_of(record, module.serial);
    ++count[exposure.stage];
    const Tone tone = exposure.stage == ExposureStage::passed   ? Tone::good
                      : exposure.stage == ExposureStage::failed ? Tone::bad
                                                                : Tone::caution;
    modules.rows.push_back({module.serial,
                            to_text(Seconds{exposure.seconds}),
                            {tr(name_of(exposure.stage)), tone},
                            remarks_on(record, module.serial, tr)});
    exposures.push_back({module.serial, exposure.seconds, to_text(Seconds{exposure.seconds})});
    add_changes(module.serial, exposure, changes, bars, tr);
    Json entry{{"serial", module.serial},
               {"standing", name_of(exposure.stage)},
               {"hours", exposure.seconds / 3600},
               {"recovered_at", exposure.recovered_at.empty() ? Json() : Json(exposure.recovered_at)}};
    put_messages(entry, "failures", exposure.failures);
    if (lacks_power(record, module.serial)) put_message(entry, "message", Message("not_driven"));
    analysis.json["results"].push_back(entry);
  }
  const int fit = static_cast<int>(study.modules.size()) - count[ExposureStage::unfit];
  const StudyStatus status = status_of(record);
  const std::size_t outcome = status == StudyStatus::failed ? 0 : status == StudyStatus::passed ? 1 : 2;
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
  Figures figures{
      {.title = tr("Time exposed"),
       .drawing = bar_chart(tr("Time exposed"), exposures, {{to_text(test.duration), test.duration.value}})}};
  for (const auto& [name, module_bars] : bars) {
    const std::string title = tr("{}, against the first reading", measurement_title(name, tr));
    figures.push_back(
        {.title = title, .drawing = bar_chart(title, module_bars, limits_on(name, study.product.endurance))});
  }
  analysis.add({"", {figures}});
  if (!changes.rows.empty()) analysis.add({tr("Before and after"), {changes}});
}

}  // namespace oledqc
