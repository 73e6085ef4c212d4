#include "base/timestamp.hpp"
#include "reports/sections.hpp"
#include "spec/terms.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

std::string terms_text(const Terms& terms, const Translator& tr) {
  std::vector<std::string> parts;
  if (terms.standard) parts.emplace_back(traits_of(*terms.standard).title);
  if (terms.level) parts.push_back(tr("inspection level {}", name_of(*terms.level)));
  if (terms.sampling) parts.push_back(tr("{} sampling", tr(name_of(*terms.sampling))));
  if (terms.severity) parts.push_back(tr("{} inspection", tr(name_of(*terms.severity))));
  for (const auto& [defect_class, aql] : terms.aql)
    parts.push_back(tr("{} AQL {}", tr(name_of(defect_class)), aql.text()));
  for (const std::string& code : terms.critical) parts.push_back(tr("{} is critical", defect_title(code, tr)));
  return parts.empty() ? tr("none") : joined(parts, tr("; "));
}

std::string kept_terms_text(const AuditEntry& entry, const Translator& tr) {
  const KeptTerms kept = stored_terms(entry.details);
  const std::string whose =
      kept.scope.product.empty() ? kept.scope.name : kept.scope.name + " (" + kept.scope.product + ")";
  return tr("Set the terms of {}: {}", whose, terms_text(kept.terms, tr));
}

std::string amendment_text(const AuditEntry& entry, const Translator& tr) {
  const auto text_of = [&](const Order& order) {
    return tr("customer {}, order number {}, date code {}", in_quotes(order.customer), in_quotes(order.number),
              in_quotes(order.date_code));
  };
  const auto [before, after] = stored_amendment(entry.details);
  return tr("Corrected the order from {} to {}", text_of(before), text_of(after));
}

}  // namespace

std::string what_was_done(const AuditEntry& entry, const Translator& tr) {
  switch (entry.action) {
    case Action::opened:
      return tr("Opened");
    case Action::imported:
      return tr("Imported {}", entry.subject);
    case Action::voided:
      return tr("Voided run {}", entry.subject);
    case Action::import_voided:
      return tr("Took back the import of {}", entry.subject);
    case Action::overruled:
      return tr("Overruled the camera in run {}", entry.subject);
    case Action::screening:
      return tr("Screening started, as lot {}", entry.subject);
    case Action::resubmitted:
      return tr("Resubmitted, as lot {}", entry.subject);
    case Action::disposition:
      return tr("Disposition: {}", tr(entry.subject));
    case Action::conflict:
      return tr("Conflict");
    case Action::certificate:
      return tr("Certificate") + tr(": ") + tr(entry.subject);
    case Action::settled:
      return tr("Conflict settled");
    case Action::cancelled:
      return tr("Cancelled lot {}; modules failed / tested: {}", entry.lot, entry.subject);
    case Action::rejected:
      return tr("Rejected on other evidence, in the {} class", tr(entry.subject));
    case Action::accepted_despite:
      return tr("Accepted despite failures; modules failed / tested: {}", entry.subject);
    case Action::held:
      return tr("Put on hold, and certificate withdrawn");
    case Action::released:
      return tr("Released from hold");
    case Action::reference_removed:
      return tr("Removed the reference modules {} of {}", entry.subject, entry.stream.value().product);
    case Action::limits_adopted:
      return tr("Adopted limits from this lot: {}", entry.subject);
    case Action::line_resumed:
      return tr("Resumed the line, which had stopped at {}", entry.subject);
    case Action::closed_short:
      return tr("Closed short; modules failed / tested: {}", entry.subject);
    case Action::sampled:
      return tr("Outgoing sample started, as lot {}", entry.subject);
    case Action::reduced_approved:
      return tr("Approved reduced inspection in the {} class", tr(entry.subject));
    case Action::reduced_agreed:
      return tr("Approved reduced inspection in the {} class, without limit numbers", tr(entry.subject));
    case Action::normal_restored:
      return tr("Restored normal inspection in the {} class", tr(entry.subject));
    case Action::resumed:
      return tr("Resumed inspection in the {} class", tr(entry.subject));
    case Action::retention:
      return tr("Set how long pictures are kept: {}", entry.subject);
    case Action::pruned:
      return tr("Deleted the pictures of {} runs", entry.subject);
    case Action::account:
      return tr("Changed the account {}", entry.subject);
    case Action::study_cancelled:
      return tr("Cancelled the study {}", entry.subject);
    case Action::supplier_merged:
      return tr("Merged the supplier {} into {}", entry.subject, entry.merged_into);
    case Action::supplier_parted:
      return tr("Made {} a supplier of its own", entry.subject);
    case Action::layout_kept:
      return tr("Kept how a sheet is read");
    case Action::profile_adopted:
      return tr("Adopted revision {} of {}", entry.version, entry.subject);
    case Action::terms_kept:
      return kept_terms_text(entry, tr);
    case Action::terms_eased:
      return tr("Opened on other terms than the kept ones, which were: {}",
                terms_text(stored_terms(entry.details).terms, tr));
    case Action::issuer_set:
      return tr("Set the issuer of papers: {}", entry.subject);
    case Action::amended:
      return amendment_text(entry, tr);
    case Action::serials_listed:
      return tr("Listed the lot's serials: {}", entry.subject);
    case Action::notified:
      return tr("Issued the notice to the supplier, to be answered by {}", entry.subject);
    case Action::clock_set_back:
      return tr("The clock went back from {}", local_time(entry.subject));
    case Action::closed:
      break;
  }
  return tr("Closed: {}", tr(entry.subject));
}

std::string who_did(const Signature& signature, const Translator& tr) {
  const bool is_one_person = signature.typed_by.empty() || signature.typed_by == signature.by;
  return is_one_person ? signature.by : tr("{}, typed by {}", signature.by, signature.typed_by);
}

Section audit_section(const std::vector<AuditEntry>& trail, const Translator& tr) {
  Table table{{{tr("When")}, {tr("Who")}, {tr("What")}, {tr("Why")}}};
  for (const AuditEntry& entry : trail)
    table.rows.push_back(
        {time_cell(entry.signature.at), who_did(entry.signature, tr), what_was_done(entry, tr), tr(entry.reason)});
  return table.rows.empty() ? Section{} : Section{tr("Audit trail"), {table}};
}

}  // namespace oledqc
