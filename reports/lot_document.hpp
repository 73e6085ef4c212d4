#pragma once

#include "reports/document.hpp"
#include "reports/lot_report.hpp"

namespace oledqc {

Document lot_document(const LotReport& report, const Translator& tr);

/// A certificate has one page. Throws InputError unless the lot is accepted, and no conflict or hold stands against it.
Document certificate_document(const LotReport& report, const Translator& tr);

}  // namespace oledqc
