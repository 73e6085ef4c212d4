#pragma once

#include "reports/document.hpp"
#include "spec/lot.hpp"

// These cells read well on a page, and keep their type in a workbook.
namespace oledqc {

Cell time_cell(const std::string& utc);
/// Takes a day like 2026-03-01.
Cell day_cell(const std::string& day);
Cell signature_cell(const Signature& signature, const Translator& tr);

/// Rounds to so many significant digits.
double significant(double value, int digits);

struct ReadableUnit {
  double factor = 1;  ///< A value in the recorded unit is multiplied by this.
  std::string symbol;
};
/// Chooses the multiple of a recorded unit that suits values of this size.
ReadableUnit readable_unit(const std::string& unit, double size);
Cell quantity_cell(double value, const std::string& unit);

}  // namespace oledqc
