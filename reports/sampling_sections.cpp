#include "reports/charts.hpp"
#include "reports/sections.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

Cell acceptance_number(const Stage& stage) { return stage.ac ? Cell(*stage.ac) : Cell("#"); }
std::string percent(double share) { return fmt::format("{:.3g} %", share * 100); }

Cell outcome_of(const ClassTally& counts, const Translator& tr) {
  if (counts.is_contradicted()) return {tr("contradicted"), Tone::bad};
  if (counts.in_gap()) return {tr("between Ac and Re"), Tone::caution};
  if (counts.outcome() == LotStatus::open) return {tr("incomplete"), Tone::caution};
  return counts.outcome() == LotStatus::accepted ? Cell(tr("within the plan"), Tone::good)
                                                 : Cell(tr("reached Re"), Tone::bad);
}

Table stages_table(const LotReport& report, const Translator& tr) {
  Table table{
      {{tr("Class")}, {tr("Stage"), true}, {tr("Sample"), true}, {tr("In all"), true}, {"Ac", true}, {"Re", true}}};
  for (const ClassTally& counts : report.standing.classes) {
    for (std::size_t i = 0; i < counts.plan.stages.size() && counts.plan.stages.size() > 1; ++i) {
      const Stage& stage = counts.plan.stages[i];
      table.rows.push_back({tr(name_of(counts.defect_class)), i + 1, stage.sample_size, counts.plan.modules_through(i),
                            acceptance_number(stage), stage.re});
      for (Cell& cell : table.rows.back()) cell.tone = i > counts.stage_index ? Tone::faint : Tone::plain;
    }
  }
  return table;
}

}  // namespace

Paragraph plan_sentence(const Lot& lot, const Translator& tr) {
  if (!has_levels_and_switching(lot.standard))
    return {tr("{}: one sample, in which no defective is accepted.", lot.edition)};
  return {tr("{}, inspection level {}, {} sampling.", lot.edition, name_of(lot.level), tr(name_of(lot.sampling)))};
}

std::vector<Block> terms_notes(const LotReport& report, const Translator& tr) {
  std::vector<Block> notes;
  for (const auto& [defect_class, plan, reason] : report.lot.plans) {
    if (defect_class == DefectClass::critical) {
      std::vector<std::string> titles;
      for (const std::string& code : report.lot.critical) titles.push_back(defect_title(code, tr));
      notes.emplace_back(
          Paragraph{tr("Critical defects, of which one rejects the lot: {}.", joined(titles, tr("; ")))});
    } else if (const Aql usual = report.product.aql.at(defect_class); usual.column() != plan.aql.column()) {
      notes.emplace_back(Paragraph{tr("The order's terms set the {} AQL at {}, where the product's criteria have {}.",
                                      tr(name_of(defect_class)), plan.aql.text(), usual.text())});
    }
  }
  return notes;
}

Table counts_table(const LotReport& report, const Translator& tr) {
  Table table{{{tr("Class")},
               {tr("Inspection")},
               {tr("Code letter")},
               {"AQL", true},
               {tr("Sample"), true},
               {"Ac", true},
               {"Re", true},
               {tr("Inspected"), true},
               {tr("Defectives"), true},
               {tr("Result")}}};
  for (const ClassTally& counts : report.standing.classes) {
    const Plan& plan = counts.plan;
    std::string letters = plan.code_letter == no_letter ? "–" : std::string{plan.code_letter};
    if (plan.plan_letter != plan.code_letter) letters += fmt::format(" → {}", plan.plan_letter);
    table.rows.push_back({tr(name_of(counts.defect_class)), counts.is_critical() ? "–" : tr(name_of(plan.severity)),
                          letters, plan.aql.text(),
                          plan.inspect_all ? Cell(tr("{} (all)", counts.sample_size())) : Cell(counts.sample_size()),
                          acceptance_number(counts.stage()), counts.stage().re, counts.inspected, counts.defectives,
                          outcome_of(counts, tr)});
  }
  return table;
}

Section sampling_section(const LotReport& report, const Translator& tr) {
  const Lot& lot = report.lot;
  if (lot.sorts_modules()) return {};
  Section section{tr("Sampling plan and counts")};
  section.blocks.emplace_back(
      Paragraph{plan_sentence(lot, tr).text + " " + tr("The seed of the random draw is {}.", lot.sample_seed)});
  section.blocks.emplace_back(counts_table(report, tr));
  std::ranges::move(terms_notes(report, tr), std::back_inserter(section.blocks));
  Facts reasons;
  for (const ClassPlan& class_plan : lot.plans) {
    if (class_plan.defect_class == DefectClass::critical) continue;
    reasons.emplace_back(tr(name_of(class_plan.defect_class)) + tr(": ") + tr(name_of(class_plan.plan.severity)),
                         tr(class_plan.severity_reason));
  }
  section.blocks.emplace_back(reasons);
  section.blocks.emplace_back(Paragraph{tr("A class is accepted with Ac defectives or fewer, and rejected with Re or "
                                           "more. Each module counts once, in its "
                                           "worst class; passing a retest does not undo a failure."),
                                        Tone::faint});
  if (const Table stages = stages_table(report, tr); !stages.rows.empty()) {
    section.blocks.emplace_back(stages);
    section.blocks.emplace_back(Paragraph{
        tr("A count between Ac and Re calls for the next stage. At # a lot cannot be accepted yet."), Tone::faint});
  }
  return section;
}

Section risk_section(const LotReport& report, const Translator& tr) {
  Figures figures;
  for (const ClassPlan& class_plan : report.lot.plans) {
    if (!report.risks.contains(class_plan.defect_class)) continue;
    const Risk& risk = report.risks.at(class_plan.defect_class);
    Figure figure{
        .title = tr("OC curve, {} class ({})", tr(name_of(class_plan.defect_class)), tr(name_of(risk.distribution))),
        .lines = {tr("A lot at the AQL is rejected {} of the time.", percent(risk.producer_risk))},
        .drawing = operating_curve(class_plan.plan, risk, tr)};
    if (risk.limiting_quality) {
      figure.lines.push_back(
          tr("Limiting quality (LQ), accepted one time in ten: {}.", percent(*risk.limiting_quality)));
    }
    figure.lines.push_back(tr("AOQL, if rejected lots are screened: {}.", percent(risk.aoql)));
    figures.push_back(figure);
  }
  return figures.empty() ? Section{} : Section{tr("Risk of the plans"), {figures}};
}

Section take_out_section(const LotReport& report, const Translator& tr) {
  const std::vector<std::string> serials = serials_to_take_out(report.lot, report.standing);
  if (serials.empty()) return {};
  const bool all_have_failed = std::ssize(serials) == report.standing.defective_modules;
  Section section{
      tr("Take out of the lot"),
      {Paragraph{
          all_have_failed
              ? tr("Modules that failed, and must be taken out of the lot: {}.", serials.size())
              : tr("Modules that failed or are still in doubt, and must be taken out of the lot: {}.", serials.size()),
          Tone::caution}}};
  // A spreadsheet's cell holds only so much, so a long list has several paragraphs.
  constexpr std::ptrdiff_t serials_per_paragraph = 100;
  for (auto first = serials.begin(), end = first; first != serials.end(); first = end) {
    end = first + std::min(serials_per_paragraph, serials.end() - first);
    section.blocks.emplace_back(Paragraph{joined({first, end})});
  }
  return section;
}

Table curve_data(const LotReport& report, const Translator& tr) {
  Table table{{{tr("Class")}, {tr("Lot quality, %")}, {tr("Accepted, %")}, {tr("Outgoing quality, %")}}};
  const auto rounded = [](double share) { return std::round(share * 1e6) / 1e4; };
  for (const auto& [defect_class, risk] : report.risks) {
    for (const OperatingPoint& point : risk.curve) {
      table.rows.push_back(
          {tr(name_of(defect_class)), rounded(point.quality), rounded(point.acceptance), rounded(point.outgoing)});
    }
  }
  return table;
}

}  // namespace oledqc
