#include "station/workflows/lots/planning.hpp"

#include <random>

#include "base/timestamp.hpp"
#include "spec/labels/barcode.hpp"
#include "spec/labels/identity.hpp"
#include "spec/sampling/switching.hpp"

namespace oledqc {
namespace {

Order order_in(const LotRequest& request) {
  Order order = checked_order(request.order);
  const Barcode label = read_barcode(request.name);
  if (order.number.empty()) order.number = label.order_number();
  if (order.date_code.empty()) order.date_code = label.date_code();
  return checked_order(order);
}

ClassPlan critical_plan(const Lot& lot) {
  int largest = 0;
  for (const ClassPlan& planned : lot.plans) largest = std::max(largest, planned.plan.modules_through(0));
  return {DefectClass::critical,
          {Aql::zero(), Severity::normal, no_letter, no_letter, largest == lot.size, {{largest, 0, 1}}},
          Message("critical_has_no_switching")};
}

}  // namespace

Severities same_severity_for_all(Severity severity, const Message& reason) {
  Severities severities;
  for (const DefectClass defect_class : defect_classes) severities[defect_class] = {severity, reason};
  return severities;
}

Severities as_ordered(Severities severities, const Terms& terms) {
  for (auto& [defect_class, chosen] : severities) {
    if (terms.severity && chosen.severity != Severity::tightened)
      chosen = {*terms.severity, Message("severity_is_ordered")};
  }
  return severities;
}

Lot plan_lot(const LotRequest& request, const Severities& severities, const Signature& opened) {
  if (request.product.has_simulated_limits && !request.simulated)
    throw InputError(Message("profile_has_simulated_limits", request.product.id));
  const Terms& terms = request.terms;
  const Standard standard = terms.standard_or_default();
  for (const std::string& code : terms.critical) request.product.class_of(code);
  Lot lot{.name = lot_id_in(request.name),
          .product_id = request.product.id,
          .profile_text = request.product.profile_text,
          .size = request.size,
          .level = terms.level.value_or(has_levels_and_switching(standard) ? request.product.level
                                                                           : InspectionLevel::general2),
          .simulated = request.simulated,
          .opened = opened,
          .supplier = optional_label(request.supplier, "supplier"),
          .sampling = terms.sampling.value_or(Sampling::single),
          .sample_seed = request.sample_seed.value_or(std::random_device{}()),
          .standard = standard,
          .edition = traits_of(standard).title,
          .critical = terms.critical,
          .order = order_in(request)};
  std::vector<std::pair<Aql, Severity>> classes;
  classes.reserve(defect_classes.size());
  const Terms of_profile{.aql = request.product.aql};
  for (const DefectClass defect_class : defect_classes)
    classes.emplace_back(overlaid(of_profile, terms).aql.at(defect_class), severities.at(defect_class).severity);
  const LotSampling sampling{.lot_size = lot.size,
                             .level = lot.level,
                             .sampling = lot.sampling,
                             .shared_sample = request.shared_sample,
                             .inspect_all = request.inspect_all,
                             .standard = standard};
  for (const Plan& plan : plans_for(sampling, classes)) {
    const DefectClass defect_class = defect_classes.at(lot.plans.size());
    lot.plans.push_back({defect_class, plan, severities.at(defect_class).reason});
  }
  if (!lot.critical.empty()) lot.plans.push_back(critical_plan(lot));
  return lot;
}

Lot plan_sorting(LotRequest request, const Signature& opened) {
  if (request.terms.sampling == Sampling::single) request.terms.sampling.reset();
  const bool has_plan = !request.terms.empty() || request.shared_sample || request.inspect_all;
  if (request.is_production && has_plan) throw InputError(Message("production_has_no_plan"));
  request.inspect_all = true;
  request.terms.critical.clear();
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
  return plan_lot(request, as_ordered(same_severity_for_all(Severity::normal, Switching().reason()), request.terms),
                  {.at = utc_now()});
}

}  // namespace oledqc
