#pragma once

#include "reports/document.hpp"
#include "reports/lot_report.hpp"

// These functions make the parts of a lot's documents. A section without blocks is left out.
namespace oledqc {

std::string signed_by(const Signature& signature, const Translator& tr);

inline bool has_unconfirmed_marks(const TestedModule& module, const std::vector<Run>& runs) {
  return module.open_run && !runs[*module.open_run].result->defects.empty();
}

// These are about the lot as a whole, and are in sampling_sections.cpp.
Facts lot_facts(const LotReport& report, const Translator& tr);
std::vector<Block> cautions(const LotReport& report, const Translator& tr);
Table counts_table(const LotReport& report, const Translator& tr);
Section sampling_section(const LotReport& report, const Translator& tr);
Section risk_section(const LotReport& report, const Translator& tr);
Section take_out_section(const LotReport& report, const Translator& tr);
Table curve_data(const LotReport& report, const Translator& tr);

// These are in production_sections.cpp.
std::string yield_text(const std::optional<double>& share);
Section production_section(const LotReport& report, const Translator& tr);
Section sockets_section(const LotReport& report, const Translator& tr);

// This is in audit_section.cpp.
Section audit_section(const std::vector<AuditEntry>& trail, const Translator& tr);

// This is in margins_section.cpp.
Section margins_section(const LotReport& report, const Translator& tr);

// These are about its modules, and are in module_sections.cpp.
Section defects_section(const LotReport& report, const Translator& tr);
Section unconfirmed_marks_section(const LotReport& report, const Translator& tr);
Section marks_section(const LotReport& report, const Translator& tr);
Section measurements_section(const LotReport& report, const Translator& tr);
Section irregular_runs_section(const LotReport& report, const Translator& tr);
Section method_section(const LotReport& report, const Translator& tr);
Section modules_section(const LotReport& report, const Translator& tr);
Table run_data(const LotReport& report, const Translator& tr);

}  // namespace oledqc
