#include "station/workflows/import/module_claims.hpp"

#include "spec/cosmetic/rules.hpp"
#include "spec/verdict.hpp"

namespace oledqc {

void ModuleClaims::add(const Objection& objection, const Message& source) {
  constexpr std::size_t most_defects = 1000;
  findings_.insert(findings_.end(), objection.findings.begin(), objection.findings.end());
  if (objection.findings.empty() || objection.defect_class)
    failures_.push_back({objection.defect_class, objection.count, source});
  if (findings_.size() + failures_.size() > most_defects)
    throw InputError(Message("too_many_defects_in_sheet", most_defects));
}

void ModuleClaims::add(const Measurement& reading) {
  const auto known = std::ranges::find(readings_, reading.name, &Measurement::name);
  if (known == readings_.end()) {
    readings_.push_back(reading);
  } else if (known->within_limits() && !reading.within_limits()) {
    *known = reading;
  }
}

void ModuleClaims::add_unknown_defect(const Message& source) { unknown_defect_ = source; }

/// A failure needs no defect of its own if a named one explains it.
void ModuleClaims::add_unspecified(RunResult& result, const Failure& failure, const Product& product) const {
  const DefectClass defect_class = failure.defect_class.value_or(DefectClass::major);
  const auto explains = [&](const Defect& defect) {
    return !failure.defect_class || defect.defect_class <= defect_class;
  };
  const int wanted = product.aql.at(defect_class).counts_defects() ? failure.count : 1;
  for (auto named = std::ranges::count_if(result.defects, explains); named < wanted; ++named)
    result.defects.push_back(
        {.code = codes::unspecified, .detail = failure.source, .defect_class = defect_class, .by_eye = true});
}

RunResult ModuleClaims::result(const Product& product, Supply supply) const {
  RunResult result{.measurements = readings_,
                   .not_measured = readings_.empty() ? std::vector<std::string>{unchecked::readings}
                                                     : checks_not_made(readings_, product, supply)};
  for (const Measurement& reading : readings_) {
    if (!reading.within_limits()) result.defects.push_back(defect_of(reading));
  }
  std::vector<std::string> texts = findings_;
  std::ranges::sort(texts);
  std::vector<Defect> findings;
  for (const std::string& text : texts) {
    if (!result.has_defect(text)) findings.emplace_back(parse_finding(text, product)).detail = {};
  }
  add_findings(result, findings, product);
  // The failures with a class come first, since they explain those without.
  const bool has_class =
      std::ranges::any_of(failures_, [](const Failure& failure) { return failure.defect_class.has_value(); });
  for (const Failure& failure : failures_) {
    if (failure.defect_class) add_unspecified(result, failure, product);
  }
  if (is_said_to_fail() && !has_class) {
    add_unspecified(
        result, unknown_defect_.empty() ? failures_.front() : Failure{DefectClass::major, 1, unknown_defect_}, product);
  }
  set_verdict(result);
  return result;
}

}  // namespace oledqc
