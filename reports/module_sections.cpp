#include <filesystem>

#include "base/timestamp.hpp"
#include "reports/charts.hpp"
#include "reports/sections.hpp"
#include "spec/measurements.hpp"
#include "spec/run_source.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

Cell verdict_cell(Verdict verdict, const Translator& tr) {
  constexpr std::array tones{Tone::good, Tone::bad, Tone::caution, Tone::caution};
  return {tr(name_of(verdict)), tones.at(static_cast<std::size_t>(verdict))};
}

Cell standing_cell(const TestedModule& module, const Translator& tr) {
  Cell verdict = verdict_cell(module.verdict, tr);
  switch (module.standing) {
    case Standing::pending:
      return {module.awaits == Awaits::test ? tr("pending a test") : tr("pending"), Tone::caution};
    case Standing::voided:
      return {tr("voided"), Tone::faint};
    case Standing::failed_before:
      return {tr("failed before"), module.is_defective() ? Tone::bad : Tone::caution};
    case Standing::beyond_sample:
      return {tr("{}, beyond the sample", verdict.text), verdict.tone};
    case Standing::passed:
    case Standing::failed:
      break;
  }
  return verdict;
}

/// The camera has found marks in this run, and they say nothing until an inspector confirms them.
bool is_unconfirmed(const Run& run) { return run.is_unanswered() && !run.result->defects.empty(); }

bool broke_off_after_finding(const Run& run) { return run.has_failed() && run.result->incomplete; }

/// The folder is given only once, with the method, to keep the line short.
std::string picture_source_line(const RunStart& start, const Translator& tr) {
  const std::string name = std::filesystem::path(start.imported_from).filename();
  return source_of(start) == RunSource::capture ? tr("From the capture {}", name) : tr("From the photograph {}", name);
}

std::string picture_folder_line(const RunStart& start, const Translator& tr) {
  const std::string folder = std::filesystem::path(start.imported_from).parent_path();
  return source_of(start) == RunSource::capture
             ? tr("captures in {}", folder)
             : tr("photographs in {}, which can fail a module and never pass one", folder);
}

std::string remark_on(const Run& run, const Translator& tr) {
  std::vector<std::string> remarks;
  if (is_unconfirmed(run))
    remarks.push_back(run.result->doubt ? tr("it may have been dust") : tr("no inspector has checked this mark"));
  if (broke_off_after_finding(run)) remarks.push_back(tr("the test broke off after a finding"));
  if (run.result && !run.result->reason.empty()) remarks.push_back(tr(run.result->reason));
  if (run.result && !run.result->defects.empty()) remarks.push_back(describe(run.result->defects.front(), tr));
  if (run.voided) remarks.push_back(tr("Voided {}: {}", signed_by(run.voided->signature, tr), run.voided->reason));
  return joined(remarks, tr("; "));
}

std::vector<Cell> run_cells(const Run& run, const Translator& tr) {
  Cell verdict = run.result ? verdict_cell(run.result->verdict, tr) : tr("under way");
  if (is_unconfirmed(run)) verdict = {tr("not confirmed"), Tone::caution};
  return {run.start.serial,
          run.id,
          local_time(run.start.started.at),
          verdict,
          run.counts() && !is_unconfirmed(run) ? tr("yes") : tr("no"),
          remark_on(run, tr)};
}

Cell reading_cell(const Measurement& reading, const Translator& tr) {
  if (reading.over_range) return {tr("over range"), Tone::bad};
  if (is_near_miss(reading)) return {reading.value, Tone::caution};
  return {reading.value, reading.within_limits() ? Tone::plain : Tone::bad};
}

Table run_table(const Translator& tr) {
  return {{{tr("Serial")}, {tr("Run"), true}, {tr("Started")}, {tr("Verdict")}, {tr("Counts")}, {tr("Remark")}}};
}

/// Shows the findings beside the picture of `run`, with a remark on what they mean for the lot.
Figure module_figure(const LotReport& report, const Run& run, const std::vector<Defect>& findings, std::string remark,
                     const Translator& tr) {
  constexpr std::size_t most_listed = 8;
  Figure figure{.title = run.start.serial};
  for (const Defect& finding : findings) figure.lines.push_back(describe(finding, tr));
  if (findings.size() > most_listed) {
    figure.lines.resize(most_listed);
    figure.lines.push_back(tr("and {} more", findings.size() - most_listed));
  }
  if (const auto picture = report.pictures.find(run.id); picture != report.pictures.end()) {
    figure.jpeg = picture->second;
    const bool marked =
        std::ranges::any_of(run.result->defects, [](const Defect& defect) { return defect.area.has_value(); });
    if (!marked) remark += " " + tr("The defect has no place in the picture to mark.");
  } else {
    remark += " " + (run.evidence.empty() ? tr("No picture was taken.") : tr("Its picture is no longer kept."));
  }
  figure.lines.push_back(remark);
  if (is_from_pictures(run.start)) figure.lines.push_back(picture_source_line(run.start, tr));
  return figure;
}

std::string place_in_sample(const TestedModule& module, std::int64_t run_id, const Translator& tr) {
  if (module.counted_in) return tr("Run {}; a {} defective.", run_id, tr(name_of(*module.counted_in)));
  if (!module.is_in_sample || !module.awaits) return tr("Run {}; beyond the sample.", run_id);
  return module.awaits == Awaits::checklist ? tr("Run {}; its checklist is not answered yet.", run_id)
                                            : tr("Run {}; it counts once it has been tested again.", run_id);
}

Figure defective_figure(const LotReport& report, const TestedModule& module, const Translator& tr) {
  const Run& deciding = report.runs[module.deciding_run.value()];
  std::string remark = place_in_sample(module, deciding.id, tr);
  if (broke_off_after_finding(deciding)) remark += " " + tr("Its test broke off, so it may have more defects.");
  return module_figure(report, deciding, sure_defects_of(module, report.runs), remark, tr);
}

std::string conditions_text(const LotReport& report, const Translator& tr) {
  std::vector<std::string> conditions;
  for (const MeasurementSummary& summary : report.conditions) {
    if (summary.values.empty()) continue;
    const std::string lowest = format_value(summary.values.front(), summary.limits.unit);
    const std::string highest = format_value(summary.values.back(), summary.limits.unit);
    conditions.push_back(measurement_title(summary.limits.name, tr) + " " +
                         (lowest == highest ? lowest : tr("{} to {}", lowest, highest)));
  }
  const auto is_of_room = [](const MeasurementSummary& condition) {
    return condition.limits.name == measurands::room_temperature().name ||
           condition.limits.name == measurands::room_humidity().name;
  };
  if (std::ranges::none_of(report.conditions, is_of_room)) {
    conditions.push_back(tr("the room was not measured"));
  }
  return joined(conditions, tr("; "));
}

}  // namespace

Section defects_section(const LotReport& report, const Translator& tr) {
  if (report.defects_by_kind.empty()) return {tr("Defective modules"), {Paragraph{tr("None.")}}};
  Table kinds{{{tr("Defect")}, {tr("Class")}, {tr("Modules"), true}}};
  for (const DefectKind& kind : report.defects_by_kind) {
    kinds.rows.push_back({defect_title(kind.code, tr), tr(name_of(kind.defect_class)), kind.modules});
  }
  Figures figures;
  for (const TestedModule& module : report.standing.modules) {
    if (module.is_defective()) figures.push_back(defective_figure(report, module, tr));
  }
  return {tr("Defective modules"), {kinds, figures}};
}

Section unconfirmed_marks_section(const LotReport& report, const Translator& tr) {
  Figures figures;
  for (const TestedModule& module : report.standing.modules) {
    if (!has_unconfirmed_marks(module, report.runs)) continue;
    const Run& run = report.runs[module.open_run.value()];
    const std::string remark = run.result->doubt ? tr("Run {}: {}.", run.id, tr(advice_on(*run.result->doubt)))
                                                 : tr("Run {}; its checklist is not answered yet.", run.id);
    figures.push_back(module_figure(report, run, run.result->defects, remark, tr));
  }
  return figures.empty() ? Section{} : Section{tr("Marks that await an inspector, and do not count yet"), {figures}};
}

Section marks_section(const LotReport& report, const Translator& tr) {
  Table table{{{tr("Serial")}, {tr("Run"), true}, {tr("Mark")}, {tr("Found by")}, {tr("Checked by")}}};
  for (const Run& run : report.runs) {
    if (!run.counts() || run.result->doubt) continue;
    // Real glass has dozens of specks. The camera lists the largest first, and no person's word is left out.
    constexpr int most_of_the_cameras = 5;
    int of_the_cameras = 0;
    for (const Defect& mark : run.result->marks) {
      if (!mark.by_eye && mark.set_aside.empty() && ++of_the_cameras > most_of_the_cameras) continue;
      table.rows.push_back({run.start.serial, run.id, describe(mark, tr), mark.by_eye ? tr("eye") : tr("camera"),
                            run.reviewed ? run.reviewed->by : ""});
    }
    if (of_the_cameras > most_of_the_cameras) {
      table.rows.push_back(
          {run.start.serial, run.id, tr("and {} more", of_the_cameras - most_of_the_cameras), tr("camera"), ""});
    }
  }
  return table.rows.empty() ? Section{} : Section{tr("Marks within the allowance, or set aside"), {table}};
}

/// Says where each limit of the table comes from, as far as the lot's profile tells.
Facts limit_origins(const LotReport& report, const Translator& tr) {
  Facts origins;
  for (const auto& [supply, spec] : report.product.supplies) {
    for (const Measurand& measurand : judged_measurands(report.product, supply)) {
      const Measurement limits = measurand.reading_in(measurand.unit, 0, report.product, supply);
      const auto is_shown = [&](const MeasurementSummary& summary) {
        return summary.limits.name == limits.name && summary.limits.min == limits.min &&
               summary.limits.max == limits.max;
      };
      if (!limits.basis || std::ranges::none_of(report.measurements, is_shown)) continue;
      const Facts::value_type origin(
          measurement_title(limits.name, tr),
          tr(limits.limits_text()) + tr(": ") + report.product.provenance_of(measurand.limits_key(supply))->text);
      if (std::ranges::count(origins, origin) == 0) origins.push_back(origin);
    }
  }
  return origins;
}

Section measurements_section(const LotReport& report, const Translator& tr) {
  Table table{{{tr("Quantity")},
               {tr("Limit"), true},
               {"n", true},
               {tr("Lowest"), true},
               {tr("Mean"), true},
               {tr("Highest"), true},
               {tr("Outside"), true},
               {tr("Spread")}}};
  for (const MeasurementSummary& summary : report.measurements) {
    const auto shown = [&](double value) { return format_value(value, summary.limits.unit); };
    const bool any = !summary.values.empty();
    std::string highest = any ? shown(summary.values.back()) : "";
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
    section.blocks = {
        table,
        Paragraph{tr("Red lines are limits. Where the datasheet gives none, a reading is recorded and not judged."),
                  Tone::faint}};
  }
  if (const Facts origins = limit_origins(report, tr); !origins.empty()) section.blocks.emplace_back(origins);
  for (const auto& [check, modules] : report.not_measured) {
    section.blocks.emplace_back(Paragraph{tr("{}: not measured on {} of the modules. The verdicts do not cover it.",
                                             measurement_title(check, tr), modules),
                                          Tone::caution});
  }
  return section;
}

/// Lists retests, bench errors and voided runs: everything that a reader could suspect of bending the count.
Section irregular_runs_section(const LotReport& report, const Translator& tr) {
  Table table = run_table(tr);
  for (const TestedModule& module : report.standing.modules) {
    if (module.runs.size() == 1 && module.deciding_run && !report.runs[*module.deciding_run].result->incomplete)
      continue;
    for (const std::size_t index : module.runs) table.rows.push_back(run_cells(report.runs[index], tr));
  }
  return table.rows.empty() ? Section{} : Section{tr("Retests and runs that do not count"), {table}};
}

using NoteMethod = std::function<void(const char* term, const std::string& value)>;

void note_checks(const Run& run, const Product& product, const Translator& tr, const NoteMethod& note) {
  note("Pattern check", tr("By camera. Pixels, lines and areas under {} of normal brightness are defects.",
                           to_text(product.pattern.dim_below)));
  const RunResult result = run.result.value_or(RunResult{});
  for (const std::string& code : result.by_camera) note("Cosmetic, by camera", defect_title(code, tr));
  for (const std::string& code : result.checklist) note("Cosmetic, by eye", defect_title(code, tr));
  if (!result.cosmetic_note.empty()) note("Note", tr(result.cosmetic_note));
  // Such a run dates from before the station had a checklist.
  if (result.verdict == Verdict::pass && result.by_camera.empty() && result.checklist.empty())
    note("Cosmetic, by eye", tr("entered by the inspector"));
}

Section method_section(const LotReport& report, const Translator& tr) {
  std::vector<std::pair<std::string, std::set<std::string>>> entries;
  const auto note = [&](const char* term, const std::string& value) {
    auto entry = std::ranges::find(entries, term, [](const auto& known) { return known.first; });
    if (entry == entries.end()) entry = entries.insert(entry, {term, {}});
    entry->second.insert(value);
  };
  for (const Run& run : report.runs) {
    const RunStart& start = run.start;
    if (run.voided && run.voided->is_of_import) continue;
    if (source_of(start) != RunSource::import) note_checks(run, report.product, tr, note);
    if (source_of(start) == RunSource::bench) {
      note("Bench",
           tr("{} ({}, {} supply)", start.bench, name_of(start.interface.value()), tr(name_of(start.supply.value()))));
      note("Calibration", start.calibration_id
                              ? tr("number {}, of {}", *start.calibration_id, local_time(run.calibrated_at))
                              : tr("none"));
    } else if (is_from_pictures(start)) {
      note("Pictures taken elsewhere", picture_folder_line(start, tr));
    } else {
      note("Imported results", tr("From {}: inspected by eye or on another bench.", start.imported_from));
    }
    if (!start.inspected_by.empty()) note("Inspector", start.inspected_by);
    if (!start.inspected_on.empty()) note("Inspected on", start.inspected_on.substr(0, start.inspected_on.find(' ')));
    note("Operator", start.started.by);
    note("Program", "oledqc " + start.program_version);
  }
  Facts facts;
  for (const auto& [term, values] : entries)
    facts.emplace_back(tr(term), joined({values.begin(), values.end()}, tr("; ")));
  facts.emplace_back(tr("Conditions"), conditions_text(report, tr));
  return {tr("How it was inspected"), {facts}};
}

Section modules_section(const LotReport& report, const Translator& tr) {
  Roll roll;
  for (const TestedModule& module : report.standing.modules)
    roll.emplace_back(module.serial, standing_cell(module, tr));
  return {tr("Modules inspected"), {roll.empty() ? Block(Paragraph{tr("None.")}) : Block(roll)}};
}

Table run_data(const LotReport& report, const Translator& tr) {
  Table table = run_table(tr);
  table.columns.insert(table.columns.end(), {{tr("Defects")}, {tr("Operator")}});
  const bool has_pictures = std::ranges::any_of(report.runs, is_from_pictures, &Run::start);
  if (has_pictures) table.columns.push_back({tr("Source")});
  const bool has_inspectors = std::ranges::any_of(
      report.runs, [](const Run& run) { return !run.start.inspected_by.empty() || !run.start.inspected_on.empty(); });
  if (has_inspectors) table.columns.insert(table.columns.end(), {{tr("Inspector")}, {tr("Inspected on")}});
  std::map<std::string, std::size_t> column_of;
  for (const Run& run : report.runs) {
    const RunResult result = run.result.value_or(RunResult{});
    std::set<std::string> codes;
    for (const Defect& defect : result.defects) {
      if (!is_unconfirmed(run)) codes.insert(defect.code);
    }
    std::vector<Cell>& row = table.rows.emplace_back(run_cells(run, tr));
    row.insert(row.end(), {joined({codes.begin(), codes.end()}), run.start.started.by});
    if (has_pictures) row.emplace_back(run.start.imported_from);
    if (has_inspectors) row.insert(row.end(), {run.start.inspected_by, run.start.inspected_on});
    for (const auto& readings : {result.measurements, result.conditions, result.margins}) {
      for (const Measurement& reading : readings) {
        const auto [column, is_new] = column_of.try_emplace(reading.name, table.columns.size());
        if (is_new) table.columns.push_back({reading.unit.empty() ? reading.name : reading.name + ", " + reading.unit});
        row.resize(table.columns.size());
        row[column->second] = reading_cell(reading, tr);
      }
    }
  }
  for (auto& row : table.rows) row.resize(table.columns.size());
  return table;
}

}  // namespace oledqc
