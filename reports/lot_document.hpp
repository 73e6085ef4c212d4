#pragma once

#include "reports/sections.hpp"

namespace oledqc {

/// `reader` decides only the form of the table of runs.
Document lot_document(const LotReport& report, const Translator& tr, Reader reader = Reader::person);

}  // namespace oledqc
