#pragma once

#include "base/language.hpp"
#include "spec/results.hpp"

// These functions word results for a reader of either language.
namespace oledqc {

/// Gives "Logic current" for idd, and so on.
std::string measurement_title(const std::string& name, const Translator& tr);

/// Gives the code, after its translation if it has one.
std::string defect_title(const std::string& code, const Translator& tr);

std::string describe(const Defect& defect, const Translator& tr);

}  // namespace oledqc
