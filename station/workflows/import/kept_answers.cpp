#include "station/workflows/import/kept_answers.hpp"

#include <nlohmann/json.hpp>

#include "db/audit.hpp"

namespace oledqc {

std::vector<KeptAnswers> load_kept_answers(Database& db) {
  std::vector<KeptAnswers> all;
  for (const AuditEntry& entry : load_audit_of(db, Action::layout_kept)) {
    std::erase_if(all, [&](const KeptAnswers& earlier) { return earlier.layout == entry.subject; });
    const auto stored = nlohmann::json::parse(entry.reason.english());
    const ColumnAnswers answers{stored.at("column"), stored.at("ignore"), stored.at("word")};
    if (!answers.empty()) all.push_back({entry.subject, answers});
  }
  return all;
}

void keep_answers(Database& db, const Actor& actor, const KeptAnswers& kept) {
  const nlohmann::json stored{
      {"column", kept.answers.columns}, {"ignore", kept.answers.ignored}, {"word", kept.answers.words}};
  add_audit(db, {.action = Action::layout_kept,
                 .signature = actor.signature(),
                 .subject = kept.layout,
                 .reason = Message::verbatim(stored.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace))});
}

}  // namespace oledqc
