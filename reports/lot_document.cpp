#include "reports/lot_document.hpp"

#include "base/timestamp.hpp"
#include "reports/sections.hpp"

namespace oledqc {
namespace {

Document first_page(const LotReport& report, const Translator& tr, const char* kind, const Banner& banner) {
  Document document{.language = tr.language(), .kind = tr(kind), .title = tr("Lot {}", report.lot.name)};
  document.footer = tr("{} · written {} · record {}, seal {}", document.title, local_time(report.written_at),
                       report.seal_link, report.seal_hash.substr(0, 16));
  if (report.lot.simulated) mark_as_simulated(document, tr);
  std::vector<Block> head = cautions(report, tr);
  head.insert(head.begin(), banner);
  head.emplace_back(lot_facts(report, tr));
  document.sections.push_back({"", head});
  return document;
}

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

}  // namespace

std::string signed_by(const Signature& signature, const Translator& tr) {
  return tr("{}, by {}", local_time(signature.at), signature.by);
}

Document lot_document(const LotReport& report, const Translator& tr) {
  Document document = first_page(report, tr, report.standing.production ? "Production report" : "Lot inspection report",
                                 decision(report, tr));
  for (const auto make : {take_out_section, sampling_section, production_section, sockets_section, defects_section,
                          unconfirmed_marks_section, marks_section, measurements_section, margins_section, risk_section,
                          irregular_runs_section, method_section, lot_audit_section, modules_section}) {
    if (Section section = make(report, tr); !section.blocks.empty()) document.sections.push_back(std::move(section));
  }
  document.sections.push_back({"", {Signatures{{tr("Inspector, date"), tr("Quality engineer, date")}}}});
  document.data.emplace_back(tr("Runs"), run_data(report, tr));
  if (!report.risks.empty()) document.data.emplace_back(tr("OC curves"), curve_data(report, tr));
  return document;
}

Document certificate_document(const LotReport& report, const Translator& tr) {
  if (report.lot.status != LotStatus::accepted) {
    throw InputError(Message("certificate_needs_accepted_lot", in_quotes(report.lot.name), name_of(report.lot.status)));
  }
  if (!unsettled(report.audit).empty()) {
    throw InputError(Message("certificate_open_conflict", in_quotes(report.lot.name)));
  }
  if (is_withheld(report.audit)) throw InputError(Message("certificate_lot_withheld", in_quotes(report.lot.name)));
  if (!report.hold.empty()) throw InputError(report.hold);
  std::vector<std::string> statement{
      tr("This lot was inspected by MIL-STD-105E against the product's outgoing quality criteria, "
         "and meets the acceptable quality levels below.")};
  if (const auto& ruling = report.lot.ruling) {
    statement = {tr("This lot was inspected by MIL-STD-105E, and its sample meets the plan below."),
                 tr(Message("lot_accepted_despite", ruling->signature.by, ruling->reason))};
  }
  for (const Message& note : report.standing.beyond_sample_notes()) statement.push_back(tr(note));
  Document document =
      first_page(report, tr, "Certificate of conformance",
                 {tr("ACCEPTED"), joined(statement, " "), report.lot.ruling ? Tone::caution : Tone::good});
  if (Section take_out = take_out_section(report, tr); !take_out.blocks.empty())
    document.sections.push_back(std::move(take_out));
  document.sections.push_back(
      {tr("Sampling plan and counts"),
       {Paragraph{tr("Inspection level {}, {} sampling.", name_of(report.lot.level), tr(name_of(report.lot.sampling)))},
        counts_table(report, tr)}});
  document.sections.push_back(measurements_section(report, tr));
  document.sections.push_back({"", {Signatures{{tr("Quality engineer, date"), tr("Company stamp")}}}});
  return document;
}

}  // namespace oledqc
