#pragma once

#include "reports/json.hpp"
#include "spec/sampling/plan.hpp"
#include "spec/terms.hpp"

namespace oledqc {

struct PlanQuestion {
  std::int64_t lot_size = 0;
  WrittenTerms terms;  ///< Its AQLs are bare numbers here, since they belong to no class.
  bool shared_sample = false;
  bool inspect_all = false;
  bool with_risk = false;
};

struct PlanAnswer {
  LotSampling lot;
  Severity severity = Severity::normal;
  std::vector<Plan> plans;
  Json json;
};

/// Looks up a plan for each AQL, without any lot. Throws InputError.
PlanAnswer look_up_plans(PlanQuestion question);

}  // namespace oledqc
