#pragma once

#include "reports/document.hpp"
#include "reports/lot_report.hpp"

namespace oledqc {

/// Draws the readings small enough for a table's cell, with a red line at each limit.
Drawing histogram(const MeasurementSummary& summary, const Translator& tr);

/// Draws the chance of acceptance against the lot's quality, with the AQL and the limiting quality marked.
Drawing operating_curve(const Plan& plan, const Risk& risk, const Translator& tr);

}  // namespace oledqc
