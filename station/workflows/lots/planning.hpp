#pragma once

#include "spec/labels/serial_range.hpp"
#include "spec/terms.hpp"

namespace oledqc {

/// Where one module in five fails, chance gives so many failures in a row once in ten million modules.
inline constexpr int usual_stop_after = 10;

struct LotRequest {
  std::string name;
  Product product;
  std::int64_t size = 0;
  Terms terms;
  bool simulated = false;
  std::string supplier;
  Order order;  ///< What it lacks is taken from the label that `name` may be.
  SerialList serials;
  bool shared_sample = false;
  bool inspect_all = false;
  std::optional<std::int64_t> sample_seed;  ///< Without it the lot gets a random seed.
  bool is_new_supplier = false;             ///< The supplier is another than any whose name is like this one.
  bool asks_for_supplier =
      false;  ///< A lot that should have a supplier and has none is refused, and not only warned of.
  bool is_production = false;
  /// So many failures in a row stop a production lot's line, and 0 never does. Without it the usual number holds.
  std::optional<int> stop_after;
};

struct ChosenSeverity {
  Severity severity = Severity::normal;
  Message reason;
};
using Severities = std::map<DefectClass, ChosenSeverity>;

Severities same_severity_for_all(Severity severity, const Message& reason);

/// Lets the order's terms set the severity. They end no tightened inspection.
Severities as_ordered(Severities severities, const Terms& terms);

/// Works out the lot and its sampling plans, and stores nothing. Throws InputError for a request that is wrong.
Lot plan_lot(const LotRequest& request, const Severities& severities, const Signature& opened);

/// Plans a lot in which every module is tested, and which no count accepts or rejects.
Lot plan_sorting(LotRequest request, const Signature& opened);

/// Plans the lot as it would be on normal inspection. This finds what is wrong with a request before any file is made.
Lot plan_lot(const LotRequest& request);

}  // namespace oledqc
