#include "reports/analyses/gauge_analysis.hpp"
#include "reports/analyses/study_analysis.hpp"
#include "reports/plot.hpp"
#include "reports/statistics/agreement.hpp"
#include "spec/process.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

/// If there is only one limit, the tolerance is twice the distance from the mean to that limit.
std::optional<double> tolerance_of(const Measurement& limits, const std::vector<GaugeReading>& readings) {
  double mean = 0;
  for (const GaugeReading& reading : readings) mean += reading.value / static_cast<double>(readings.size());
  if (!limits.min && !limits.max) return std::nullopt;
  const double width =
      limits.min && limits.max ? *limits.max - *limits.min : 2 * (limits.max ? *limits.max - mean : mean - *limits.min);
  return width > 0 ? std::optional(width) : std::nullopt;
}

Json agreement_json(const Agreement& agreement) {
  return {{"calls_on_good", agreement.of_good},
          {"calls_on_bad", agreement.of_bad},
          {"misses", agreement.misses},
          {"false_alarms", agreement.false_alarms},
          {"kappa", or_null(agreement.kappa)},
          {"miss_rate", or_null(agreement.miss_rate)},
          {"miss_rate_at_most", or_null(agreement.miss_rate_at_most)},
          {"false_alarm_rate", or_null(agreement.false_alarm_rate)},
          {"modules_called_alike", agreement.parts_called_alike}};
}

void add_wrong_calls(const Study& study, const std::string& appraiser, const std::vector<Appraisal>& calls, Json& entry,
                     Table& table, const Translator& tr) {
  entry["missed"] = entry["falsely_failed"] = Json::array();
  for (const StudyModule& module : study.modules) {
    const auto wrong = std::ranges::count_if(
        calls, [&](const Appraisal& call) { return call.part == module.serial && call.called_good != call.is_good; });
    if (wrong == 0) continue;
    entry[module.is_good() ? "falsely_failed" : "missed"].push_back(module.serial);
    table.rows.push_back({module.serial, module.is_good() ? tr("good") : defect_title(module.known, tr), appraiser,
                          module.is_good() ? Cell(tr("false alarm"), Tone::caution) : Cell(tr("missed"), Tone::bad),
                          fmt::format("{} / {}", wrong, std::ranges::count(calls, module.serial, &Appraisal::part))});
  }
}

}  // namespace

void add_gauge_results(Analysis& analysis, const StudyRecord& record, const Translator& tr) {
  std::map<std::string, std::pair<Measurement, std::vector<GaugeReading>>> by_name;
  for (const Run& run : record.runs) {
    if (!run.counts()) continue;
    for (const Measurement& reading : process_readings(*run.result)) {
      by_name[reading.name].first = reading;
      by_name[reading.name].second.push_back({run.start.serial, run.start.started.by, reading.value});
    }
  }
  analysis.json["results"] = Json::object();
  Table summary = table_of(
      {tr("Measurement"), tr("Result"), tr("% of variation"), tr("% of tolerance"), tr("Distinct categories")}, 2);
  const std::ptrdiff_t summary_place = std::ssize(analysis.document.sections);
  for (const auto& [name, measured] : by_name) {
    const GaugeData data{.title = measurement_title(name, tr),
                         .unit = measured.first.unit,
                         .tolerance = tolerance_of(measured.first, measured.second),
                         .readings = measured.second};
    try {
      const Json figures = add_gauge_section(analysis, data, tr);
      analysis.json["results"][name] = figures;
      const double percent = figures["percent_grr"];
      const auto of_tolerance =
          data.tolerance ? std::optional<double>(figures["percent_tolerance"].get<double>()) : std::nullopt;
      summary.rows.push_back({data.title, gauge_grade(percent, of_tolerance.value_or(0), tr), decimal_cell(percent, 1),
                              decimal_cell(of_tolerance, 1), figures["ndc"].dump()});
    } catch (const InputError& lack) {
      analysis.json["results"][name] = message_entry(lack.message());
      summary.rows.push_back({data.title, {tr("no result"), Tone::caution}, "–", "–", "–"});
      analysis.add({data.title, {Paragraph{remark(lack.message(), tr), Tone::caution}}});
    }
  }
  if (by_name.empty()) return analysis.add({"", {Paragraph{tr("This bench takes no readings."), Tone::caution}}});
  analysis.document.sections.insert(analysis.document.sections.begin() + summary_place, {tr("Summary"), {summary}});
}

void add_agreement_results(Analysis& analysis, const StudyRecord& record, const Translator& tr) {
  std::map<std::string, std::vector<Appraisal>> calls;  // The station's own calls are under the empty name.
  for (const Run& run : record.runs) {
    if (!run.counts()) continue;
    const bool is_good = record.study.module(run.start.serial).is_good();
    calls[""].push_back({run.start.serial, is_good, run.result->verdict == Verdict::pass});
    calls[run.start.started.by].push_back({run.start.serial, is_good, run.start.call_by_eye == Verdict::pass});
  }
  Table table =
      table_of({"", "Kappa", tr("Misses"), "%", tr("At most, %"), tr("False alarms"), "%", tr("Always alike")});
  Table wrong_calls = table_of({tr("Module"), tr("Known state"), tr("By"), tr("Call"), tr("Times")}, 4);
  std::vector<NamedBar> kappas;
  std::vector<NamedBar> misses;
  for (const auto& [by, appraisals] : calls) {
    const Agreement agreement = agreement_of(appraisals);
    const std::string name = by.empty() ? tr("The station") : by;
    Json& entry = by.empty() ? analysis.json["results"]["camera"] : analysis.json["results"]["operators"][by];
    entry = agreement_json(agreement);
    add_wrong_calls(record.study, name, appraisals, entry, wrong_calls, tr);
    table.rows.push_back({name, decimal_cell(agreement.kappa, 2, agreement.kappa < 0.75 ? Tone::bad : Tone::plain),
                          fmt::format("{} / {}", agreement.misses, agreement.of_bad),
                          percent_cell(agreement.miss_rate, agreement.misses > 0 ? Tone::bad : Tone::plain),
                          percent_cell(agreement.miss_rate_at_most),
                          fmt::format("{} / {}", agreement.false_alarms, agreement.of_good),
                          percent_cell(agreement.false_alarm_rate),
                          fmt::format("{} / {}", agreement.parts_called_alike, agreement.parts)});
    kappas.push_back({name, agreement.kappa.value_or(0), decimal_cell(agreement.kappa, 2).text});
    misses.push_back({name, agreement.miss_rate.value_or(0), percent_cell(agreement.miss_rate).text + " %"});
  }
  Section section{
      tr("Against the known states"),
      {table, Paragraph{tr("A miss is a bad module that was called good. Its upper bound holds with 95 % confidence."),
                        Tone::faint}}};
  if (record.study.modules.size() < 20) {
    const Message warning = Message("agreement_study_small");
    put_message(analysis.json, "message", warning);
    section.blocks.emplace_back(Paragraph{remark(warning, tr), Tone::caution});
  }
  section.blocks.emplace_back(
      Figures{{.title = "Kappa", .drawing = bar_chart("Kappa", kappas, {{"0.75", 0.75}})},
              {.title = tr("Misses"), .drawing = bar_chart(tr("Misses"), misses, {{"2 %", 0.02}})}});
  analysis.add(section);
  if (!wrong_calls.rows.empty()) analysis.add({tr("Modules that were called wrongly"), {wrong_calls}});
}

}  // namespace oledqc
