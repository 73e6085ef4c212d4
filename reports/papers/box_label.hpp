#pragma once

#include "reports/document.hpp"
#include "reports/lot_report.hpp"

namespace oledqc {

/// What a box's label says. It is 100 by 60 mm.
struct BoxLabel {
  Language language = Language::en;
  Issuer issuer;
  std::string status;
  std::string lot_line;
  std::vector<std::string> lines;
  std::string barcode;  ///< These bytes go into the Data Matrix, as an envelope of ISO/IEC 15434.
};

/// Without a quantity the box holds the whole lot, or all that passed in a lot that was sorted. Throws InputError for a
/// cancelled lot, and for a quantity that the lot does not have.
BoxLabel box_label(const LotReport& report, std::optional<std::int64_t> quantity, const Translator& tr);

// These are in reports/formats/label.cpp.
std::string to_pdf(const BoxLabel& label);
/// Throws InputError unless the printer has 203, 300 or 600 dots per inch.
std::string to_zpl(const BoxLabel& label, int dots_per_inch);

}  // namespace oledqc
