#pragma once

#include "spec/lot.hpp"

namespace oledqc {

/// A lot as it was received and first inspected. Screenings, resubmissions and our own production are no deliveries.
struct Delivery {
  Stream stream;
  std::string day;  ///< It was opened on this local day.
  std::int64_t size = 0;
  LotStatus status = LotStatus::open;
  std::int64_t inspected = 0;
  std::int64_t defectives = 0;
  std::map<std::string, std::int64_t> modules_by_defect;
};

}  // namespace oledqc
