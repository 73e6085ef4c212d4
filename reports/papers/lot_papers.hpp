#pragma once

#include "reports/document.hpp"
#include "reports/lot_report.hpp"

// These papers of a lot leave the company.
namespace oledqc {

/// A paper's number follows from its lot alone, so every bench and every reprint gives the same one.
std::string certificate_number(const Lot& lot);
std::string notice_number(const Lot& lot);

/// Says why the lot gets no certificate. It is empty if the lot has one.
Message obstacle_to_certificate(const Lot& lot, const std::vector<AuditEntry>& trail, const Message& hold);

/// What is empty here is left for the pen, or left out.
struct CertificateDetails {
  std::string signer;
  std::string function;
  std::string shipped_on;
};

/// Throws InputError if the lot gets no certificate.
Document certificate_document(const LotReport& report, const Translator& tr, const CertificateDetails& details = {});

/// `issued` is the entry that has recorded the notice. Of the audit trail, the notice tells only the disposition.
Document notice_document(const LotReport& report, const AuditEntry& issued, const Translator& tr);

}  // namespace oledqc
