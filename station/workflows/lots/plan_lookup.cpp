#include "station/workflows/lots/plan_lookup.hpp"

#include <utility>

#include "base/text.hpp"
#include "spec/sampling/risk.hpp"

namespace oledqc {

PlanAnswer look_up_plans(PlanQuestion question) {
  const std::vector<std::string> aqls = std::exchange(question.terms.aqls, {});
  if (aqls.empty()) throw InputError(Message("label_is_empty", "AQL"));
  const Terms terms = parse_terms(question.terms);
  PlanAnswer answer{.lot = {.lot_size = question.lot_size,
                            .level = terms.level.value_or(InspectionLevel::general2),
                            .sampling = terms.sampling.value_or(Sampling::single),
                            .shared_sample = question.shared_sample,
                            .inspect_all = question.inspect_all,
                            .standard = terms.standard_or_default()},
                    .severity = terms.severity.value_or(Severity::normal)};
  std::vector<std::pair<Aql, Severity>> classes;
  classes.reserve(aqls.size());
  for (const std::string& aql : aqls) classes.emplace_back(Aql::parse(plain_number(aql)), answer.severity);
  answer.plans = plans_for(answer.lot, classes);
  answer.json = {{"standard", name_of(answer.lot.standard)},
                 {"edition", traits_of(answer.lot.standard).title},
                 {"code_letter", letter_json(answer.plans.front().code_letter)}};
  for (const Plan& plan : answer.plans) {
    answer.json["plans"].push_back(json_of(plan));
    if (question.with_risk) answer.json["plans"].back()["risk"] = json_of(risk_of(plan, question.lot_size));
  }
  return answer;
}

}  // namespace oledqc
