#include "reports/papers/trace.hpp"

#include "reports/analyses/analysis.hpp"
#include "reports/papers/lot_papers.hpp"
#include "reports/sections.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

bool is_to_be_taken_out(const TracedLot& traced) {
  return traced.has_failed_elsewhere ||
         (traced.module && (traced.module->is_defective() || traced.module->is_in_doubt));
}

Cell module_cell(const TracedLot& traced, const Translator& tr) {
  if (!traced.module && traced.is_listed) return tr("It belongs to this lot, and was not tested.");
  if (!traced.module)
    return tr("It was not tested here. It is in this lot unless it was taken out of {}.", traced.lot.parent);
  if (traced.module->is_defective()) return {tr("It failed its test."), Tone::bad};
  if (traced.module->standing == Standing::failed_before)
    return {tr("It passed here, but had failed before."), Tone::caution};
  return traced.module->is_good() ? Cell(tr("It passed its test."), Tone::good)
                                  : Cell(tr("Its test decided nothing."), Tone::caution);
}

Cell certificate_cell(const TracedLot& traced, const Translator& tr) {
  if (const std::string number = traced.certificate(); !number.empty()) return number;
  if (traced.lot.status != LotStatus::accepted) return tr("none");
  return {is_to_be_taken_out(traced) ? tr("None for this module, which was to be taken out of the lot.")
                                     : tr("None, as the lot is on hold."),
          Tone::bad};
}

void add_run(Section& section, const TracedLot& traced, const Run& run, const Translator& tr) {
  const RunResult& result = run.result.value();
  const std::string verdict = run.is_unanswered() ? tr("pending") : tr(name_of(result.verdict));
  Figure figure{.title = tr("Run {}, {}: {}", run.id, local_time(run.start.started.at), verdict),
                .tells_without_picture = true};
  for (const Defect& defect : result.defects) figure.lines.push_back(describe(defect, tr));
  if (traced.pictures.contains(run.id) && has_telling_picture(run)) figure.jpeg = traced.pictures.at(run.id);
  section.blocks.emplace_back(Figures{figure});
  Table readings = table_of({tr("Quantity"), tr("Reading"), tr("Limit")});
  for (const Measurement& reading : result.measurements) {
    readings.rows.push_back({measurement_title(reading.name, tr),
                             {tr(reading.value_text()), reading.within_limits() ? Tone::plain : Tone::bad},
                             tr(reading.limits_text())});
  }
  if (!readings.rows.empty()) section.blocks.emplace_back(readings);
}

Section traced_section(const TracedLot& traced, const Translator& tr) {
  const Lot& lot = traced.lot;
  Facts facts{
      {tr("This module"), module_cell(traced, tr)},
      {tr("Decision on the lot"),
       lot.closed ? tr("{}, on {}", tr(name_of(lot.status)), local_day(lot.closed->at)) : tr("The lot is still open.")},
      {tr("Certificate"), certificate_cell(traced, tr)}};
  if (lot.status == LotStatus::rejected) facts.emplace_back(tr("Disposition"), disposition_text(traced.trail, tr));
  std::ranges::move(lot_facts(lot, {}, tr), std::back_inserter(facts));
  Section section{(lot.simulated ? "SIMULATED · " : "") + tr("Lot {}", lot.name), {facts}};
  for (const Run& run : traced.runs) {
    if (run.counts()) add_run(section, traced, run, tr);
  }
  return section;
}

}  // namespace

std::string TracedLot::certificate() const {
  return obstacle_to_certificate(lot, trail, hold).empty() && !is_to_be_taken_out(*this) ? certificate_number(lot) : "";
}

Json json_of(const TracedLot& traced) {
  const Lot& lot = traced.lot;
  const std::string certificate = traced.certificate();
  const std::optional<AuditEntry> disposition = latest_disposition(traced.trail);
  Json entry{{"lot", lot.name},
             {"product", lot.product_id},
             {"supplier", lot.supplier},
             {"status", name_of(lot.status)},
             {"closed_at", lot.closed ? Json(lot.closed->at) : Json()},
             {"disposition", disposition ? Json(disposition->subject) : Json()},
             {"certificate", certificate.empty() ? Json() : Json(certificate)},
             {"withheld",
              lot.status == LotStatus::accepted && !obstacle_to_certificate(lot, traced.trail, traced.hold).empty()},
             {"listed", traced.is_listed},
             {"tested", traced.module.has_value()},
             {"standing", traced.module ? Json(name_of(traced.module->standing)) : Json()}};
  entry.update(json_of(lot.order));
  return marked(entry, lot.simulated);
}

Document trace_document(const std::string& serial, const std::vector<TracedLot>& lots, const Translator& tr) {
  const bool simulated = std::ranges::any_of(lots, [](const TracedLot& traced) { return traced.lot.simulated; });
  Document document = start_analysis(tr("Module record"), tr("Module {}", serial), simulated, tr).document;
  if (lots.empty())
    document.sections.push_back(
        {"", {Paragraph{tr("No lot lists this serial, and no test of it is on record."), Tone::caution}}});
  for (const TracedLot& traced : lots) document.sections.push_back(traced_section(traced, tr));
  return document;
}

}  // namespace oledqc
