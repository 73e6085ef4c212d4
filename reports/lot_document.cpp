#include "reports/lot_document.hpp"

#include "base/timestamp.hpp"
#include "reports/sections.hpp"

namespace oledqc {
namespace {

Section lot_audit_section(const LotReport& report, const Translator& tr) { return audit_section(report.audit, tr); }

Banner decision(const LotReport& report, const Translator& tr) {
  constexpr std::array titles{"UNDECIDED", "ACCEPTED", "REJECTED", "SCREENED", "CANCELLED"};
  constexpr std::array tones{Tone::caution, Tone::good, Tone::bad, Tone::plain, Tone::caution};
  std::vector<std::string> reasons;
  for (const Message& reason : reasons_for(report.lot, report.standing)) reasons.push_back(tr(reason));
  if (!report.lot.closed) reasons.push_back(tr("The lot is still open."));
  if (report.lot.status == LotStatus::accepted && !report.hold.empty())
    return {tr("ON HOLD"), joined(reasons, " "), Tone::bad};
  if (report.lot.status == LotStatus::screened && report.lot.ruling)
    return {tr("CLOSED SHORT"), joined(reasons, " "), Tone::caution};
  const auto status = static_cast<std::size_t>(report.lot.status);
  return {tr(titles.at(status)), joined(reasons, " "), tones.at(status)};
}

Facts fate_of(const LotReport& report, const Translator& tr) {
  if (report.lot.status != LotStatus::rejected) return {};
  std::string text = disposition_text(report.audit, tr);
  if (const auto entry = latest_disposition(report.audit))
    text += tr(". ") + signed_by(entry->signature, tr) + tr(": ") + tr(entry->reason);
  return {{tr("Disposition"), text}};
}

}  // namespace

std::string signed_by(const Signature& signature, const Translator& tr) {
  return tr("{}, by {}", local_time(signature.at), signature.by);
}

Document lot_document(const LotReport& report, const Translator& tr, Reader reader) {
  Document document = lot_paper(report, report.standing.production ? "Production report" : "Lot inspection report", tr);
  constexpr std::size_t most_runs_of_short_report = 1000;
  document.is_long = report.runs.size() > most_runs_of_short_report;
  document.sections.push_back(head_section(report, decision(report, tr), fate_of(report, tr), tr));
  for (const auto make : {take_out_section, sampling_section, production_section, sockets_section, defects_section,
                          unconfirmed_marks_section, marks_section, measurements_section, margins_section, risk_section,
                          irregular_runs_section, method_section, lot_audit_section, modules_section}) {
    if (Section section = make(report, tr); !section.blocks.empty()) document.sections.push_back(std::move(section));
  }
  document.sections.push_back({"", {Signatures{{tr("Inspector, date"), tr("Quality engineer, date")}}}});
  document.data.emplace_back(tr("Runs"), run_data(report, reader, tr));
  if (!report.risks.empty()) document.data.emplace_back(tr("OC curves"), curve_data(report, tr));
  return document;
}

}  // namespace oledqc
