#pragma once

#include "base/language.hpp"
#include "spec/results.hpp"

// Results, as a reader of either language sees them.
namespace oledqc {

/// "Logic current" for idd, and so on.
std::string measurement_title(const std::string& name, const Translator& tr);

/// The code, after its translation if it has one.
std::string defect_title(const std::string& code, const Translator& tr);

std::string describe(const Defect& defect, const Translator& tr);

}  // namespace oledqc
