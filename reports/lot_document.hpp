#pragma once

#include "reports/sections.hpp"

namespace oledqc {

/// `reader` decides only the form of the table of runs. The document refers to the report and the translator, and
/// makes its long parts from them when it is written.
Document lot_document(const LotReport& report, const Translator& tr, Reader reader = Reader::person);

}  // namespace oledqc
