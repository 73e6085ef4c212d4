#pragma once

#include "reports/document.hpp"
#include "reports/json.hpp"

namespace oledqc {

/// One lot that a module has been in, whether it was tested there or not.
struct TracedLot {
  Lot lot;
  std::vector<AuditEntry> trail;
  Message hold;
  std::optional<TestedModule> module;  ///< It is empty if the lot has no run of the module.
  bool is_listed = false;              ///< The lot itself lists its serial, and not only the lot that it was made from.
  bool has_failed_elsewhere = false;   ///< It has failed in another lot of the product, and has not passed in this one.
  std::vector<Run> runs;
  std::map<std::int64_t, std::string> pictures;  ///< Each is a JPEG, under its run's id.

  /// It is empty unless the lot has a certificate, and that covers this module.
  std::string certificate() const;
};

Json json_of(const TracedLot& traced);

/// This is the page that answers a question about one module. It tells nothing of the audit trail but dispositions.
Document trace_document(const std::string& serial, const std::vector<TracedLot>& lots, const Translator& tr);

}  // namespace oledqc
