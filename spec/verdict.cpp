#include "spec/verdict.hpp"

namespace oledqc {

Verdict verdict_of(const std::vector<Defect>& defects, bool is_complete) {
  if (!defects.empty()) return Verdict::fail;
  return is_complete ? Verdict::pass : Verdict::error;
}

void set_verdict(RunResult& result) { result.verdict = verdict_of(result.defects, !result.incomplete); }

void withhold_verdict(RunResult& result, const Message& reason) {
  result.verdict = Verdict::error;
  result.incomplete = true;
  result.reason = reason;
}

}  // namespace oledqc
