#include "base/timestamp.hpp"
#include "reports/sections.hpp"

namespace oledqc {
namespace {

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
    default:
      return tr("Closed: {}", tr(entry.subject));
  }
}

std::string who_did(const Signature& signature, const Translator& tr) {
  const bool is_one_person = signature.typed_by.empty() || signature.typed_by == signature.by;
  return is_one_person ? signature.by : tr("{}, typed by {}", signature.by, signature.typed_by);
}

}  // namespace

Section audit_section(const std::vector<AuditEntry>& trail, const Translator& tr) {
  Table table{{{tr("When")}, {tr("Who")}, {tr("What")}, {tr("Why")}}};
  for (const AuditEntry& entry : trail)
    table.rows.push_back(
        {local_time(entry.signature.at), who_did(entry.signature, tr), what_was_done(entry, tr), tr(entry.reason)});
  return table.rows.empty() ? Section{} : Section{tr("Audit trail"), {table}};
}

}  // namespace oledqc
