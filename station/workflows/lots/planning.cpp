#include "station/workflows/lots/planning.hpp"

#include <random>

#include "base/timestamp.hpp"
#include "spec/labels/identity.hpp"
#include "spec/sampling/switching.hpp"

namespace oledqc {

Severities same_severity_for_all(Severity severity, const Message& reason) {
  Severities severities;
  for (const DefectClass defect_class : defect_classes) severities[defect_class] = {severity, reason};
  return severities;
}

Lot plan_lot(const LotRequest& request, const Severities& severities, const Signature& opened) {
  if (request.product.has_simulated_limits && !request.simulated)
    throw InputError(Message("profile_has_simulated_limits", request.product.id));
  Lot lot{.name = lot_id_in(request.name),
          .product_id = request.product.id,
          .profile_text = request.product.profile_text,
          .size = request.size,
          .level = request.level.value_or(request.product.level),
          .simulated = request.simulated,
          .opened = opened,
          .supplier = trimmed(request.supplier).empty() ? "" : checked_label(request.supplier, "supplier"),
          .sampling = request.sampling,
          .sample_seed = request.sample_seed.value_or(std::random_device{}())};
  std::vector<std::pair<Aql, Severity>> classes;
  classes.reserve(defect_classes.size());
  for (const DefectClass defect_class : defect_classes)
    classes.emplace_back(request.product.aql.at(defect_class), severities.at(defect_class).severity);
  const LotSampling sampling{.lot_size = lot.size,
                             .level = lot.level,
                             .sampling = lot.sampling,
                             .shared_sample = request.shared_sample,
                             .inspect_all = request.inspect_all};
  for (const Plan& plan : plans_for(sampling, classes)) {
    const DefectClass defect_class = defect_classes.at(lot.plans.size());
    lot.plans.push_back({defect_class, plan, severities.at(defect_class).reason});
  }
  return lot;
}

Lot plan_sorting(LotRequest request, const Signature& opened) {
  const bool has_plan =
      request.level || request.sampling != Sampling::single || request.shared_sample || request.inspect_all;
  if (request.is_production && has_plan) throw InputError(Message("production_has_no_plan"));
  request.inspect_all = true;
  Lot lot = plan_lot(request, same_severity_for_all(Severity::normal, Message("screening_tests_all")), opened);
  for (ClassPlan& planned : lot.plans) {
    const int modules = planned.plan.most_modules();
    planned.plan.stages = {{.sample_size = modules, .ac = std::nullopt, .re = modules + 1}};
  }
  if (!request.is_production) return lot;
  constexpr int most_in_a_row = 1000;
  const int limit = request.stop_after.value_or(usual_stop_after);
  if (limit < 0 || limit > most_in_a_row) throw InputError(Message("stop_limit_out_of_range", most_in_a_row));
  lot.purpose = Purpose::production;
  if (limit != 0) lot.stop_after = limit;
  return lot;
}

Lot plan_lot(const LotRequest& request) {
  if (request.is_production) return plan_sorting(request, {.at = utc_now()});
  if (request.stop_after) throw InputError(Message("stop_limit_needs_production"));
  return plan_lot(request, same_severity_for_all(Severity::normal, Switching().reason()), {.at = utc_now()});
}

}  // namespace oledqc
