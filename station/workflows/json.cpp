#include "station/workflows/json.hpp"

namespace oledqc {

namespace {

Json limit_json(const ProposedLimit& limit) {
  const auto range = [](const Measurement& limits) {
    return Json{{"min", or_null(limits.min)}, {"max", or_null(limits.max)}};
  };
  return {{"name", limit.proposed.name},
          {"key", limit.key},
          {"unit", limit.proposed.unit},
          {"modules", limit.modules},
          {"mean", limit.mean},
          {"deviation", limit.deviation},
          {"present", range(limit.present)},
          {"proposed", range(limit.proposed)}};
}

}  // namespace

Json json_of(const Finding& finding) {
  Json entry{{"check", finding.check}, {"status", name_of(finding.health)}};
  if (finding.socket) entry["socket"] = *finding.socket;
  put_message(entry, "detail", finding.detail);
  return entry;
}

Json json_of(const TestOutcome& outcome) {
  const std::optional<TestedModule>& module = outcome.module;
  Json entry{{"serial", outcome.run.serial}};
  if (outcome.socket) entry["socket"] = *outcome.socket;
  if (module && module->passed_on_retest()) entry["passed_on_retest"] = true;
  entry.update(json_of(outcome.run.result));
  entry.update({{"run", outcome.run.id != 0 ? Json(outcome.run.id) : Json()},
                {"standing", module ? Json(name_of(module->standing)) : Json()},
                {"awaits", module && module->awaits ? Json(name_of(*module->awaits)) : Json()}});
  put_message(entry, "failed_earlier", module ? module->failed_earlier : Message());
  return entry;
}

Json json_of(const Study& study, const StudyReading& reading) {
  Json entry{{"study", study.name},
             {"serial", reading.run.serial},
             {"run", reading.run.id},
             {"outcome", name_of(reading.outcome)},
             {"stopped", reading.was_stopped}};
  put_message(entry, "remark", reading.remark);
  // An appraiser must not see what the station made of the module.
  if (!study.has_appraisers()) entry["result"] = json_of(reading.run.result);
  return marked(entry, study.simulated);
}

Json json_of(const ImportedResults& imported, bool is_dry_run) {
  Json columns = Json::array();
  for (const ColumnAccount& column : imported.columns) {
    const bool is_asked = !column.question.empty();
    const char* use = column.is_left_out ? "left_out" : "read";
    Json entry{{"title", column.title}, {"use", is_asked ? "question" : use}};
    put_message(entry, "detail", is_asked ? column.question : column.read_as);
    entry.update({{"odd_rows", column.odd_rows}, {"words", column.words}});
    columns.push_back(entry);
  }
  Json entry{{"imported", imported.added},
             {"already_imported", imported.known},
             {"dry_run", is_dry_run},
             {"columns", columns}};
  put_messages(entry, "notes", imported.notes);
  put_messages(entry, "warnings", imported.warnings);
  return entry;
}

Json json_of(const WiringProposal& proposal) {
  return marked({{"first_column", proposal.product.glass.first_column},
                 {"init", proposal.product.supply(proposal.supply).init.text()},
                 {"differs", proposal.differs},
                 {"proven", proposal.is_proven()},
                 {"result", json_of(proposal.proof)}},
                proposal.simulated);
}

Json json_of(const GoldenProposal& proposal) {
  Json limits = Json::array();
  for (const ProposedLimit& limit : proposal.limits) limits.push_back(limit_json(limit));
  return marked(
      {{"product", proposal.product.id}, {"lots", proposal.lots}, {"limits", limits}, {"left_out", proposal.left_out}},
      proposal.simulated);
}

}  // namespace oledqc
